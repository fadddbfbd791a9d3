// Linear schemes against the ordinary check and against brute force, and corrupted certificates.
#include <algorithm>
#include <cstddef>
#include <functional>
#include <numeric>
#include <random>
#include <set>
#include <string>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "schemes/linear/library.hpp"
#include "schemes/linear/linear_program.hpp"
#include "schemes/linear/patterns.hpp"
#include "schemes/linear/prover.hpp"
#include "schemes/linear/recognise.hpp"
#include "schemes/linear/sizes.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/linear_patterns.hpp"
#include "trusted/util/errors.hpp"
#include "verify/one_size/one_size.hpp"

namespace bpds::test {
namespace {

struct RandomLinearModel {
  std::string text;
  int capacity;
  bool has_plane;
  Int coprime_to;
};

/// One or two digits of size a, and a digit or a plane of size b.
RandomLinearModel random_linear_model(std::mt19937& random) {
  const auto pick = [&](const std::vector<std::string>& list) {
    return list[random() % list.size()];
  };
  RandomLinearModel model{"", static_cast<int>(1 + random() % 3), random() % 2 == 0, 1};
  // Three members in a plane have many patterns, and so come seldom.
  if (model.has_plane && random() % 50 != 0) model.capacity = std::min(model.capacity, 2);
  model.coprime_to = model.has_plane && random() % 2 == 0 ? 2 : 1;
  const std::vector<std::string> plane_forms{
      "u", "v", "(u + v) % b", "(u - v) % b", "(u + 2 * v + 1) % b", "b - 1 - u"};
  const std::vector<std::string> digits =
      model.has_plane ? std::vector<std::string>{"x"} : std::vector<std::string>{"x", "y"};
  std::vector<std::string> tables;
  std::vector<std::string> reads;
  for (const char name : std::string("ABCD")) {
    std::vector<std::string> sizes{"1"};
    std::vector<std::string> indices{"0"};
    for (const std::string& digit : digits) {
      if (random() % 3 == 0) continue;
      sizes.emplace_back("a");
      indices.push_back(digit);
    }
    for (int form = 0; form < (model.has_plane ? 2 : 1); ++form) {
      if (random() % 3 == 0) continue;
      sizes.emplace_back("b");
      indices.push_back(model.has_plane ? pick(plane_forms) : "u");
    }
    tables.push_back(fmt::format("{}[{}]", name, fmt::join(sizes, ", ")));
    reads.push_back(fmt::format("{}[{}]", name, fmt::join(indices, ", ")));
  }
  const std::string decoder =
      pick({"{0} and {1} and {2}", "if {0} then {1} else {2}", "{0} + {1} + {2} = 1",
            "({0} + {1} + {2} + {3}) % 4 = 0", "{0} xor {1} xor {2}", "{0} + {1} + {2} >= 2",
            "not {0} and (if {1} then {2} else {3})", "{0} and {1} and {2} and {3}"});
  model.text = fmt::format(
      "param a = 1\nparam b = 1 coprime to {}\nuniverse [a, {}, b]\ncapacity {}\nprobes 4 "
      "adaptive\ntable {}\nquery (x, {}): {}\n",
      model.coprime_to, model.has_plane ? "b" : "a", model.capacity, fmt::join(tables, ", "),
      model.has_plane ? "u, v" : "y, u",
      fmt::format(fmt::runtime(decoder), reads[0], reads[1], reads[2], reads[3]));
  return model;
}

Status ordinary_status(const std::string& text, Int a, Int b) {
  return verify::check_source({"model", text}, {{"a", a}, {"b", b}},
                              {.method = verify::Method::kPlain})
      .status;
}

/// Whether the rules store some random sets rightly at these sizes.
bool stores_rightly(LinearScheme scheme, const std::vector<Int>& sizes, std::mt19937& random) {
  const Int universe = scheme.universe_at(to_big(sizes)).get_si();
  scheme.instance = {{universe, scheme.capacity, scheme.space_at(to_big(sizes)).get_si(), 9, true},
                     {sizes}};
  const linear::LinearProgram program(scheme);
  for (int round = 0; round < 4; ++round) {
    std::set<Int> set;
    for (int member = 0; member < scheme.capacity; ++member)
      set.insert(static_cast<Int>(random() % universe));
    const SparseMemory memory = *program.store({set.begin(), set.end()});
    for (Int element = 0; element < universe; ++element) {
      if (run_query(program, element, memory).answer != set.contains(element)) return false;
    }
  }
  return true;
}

LinearScheme proved(const std::string& name, const std::string& parameter,
                    language::Settings settings = {}) {
  settings[parameter] = 1;
  const language::Model model(language::read_source(BPDS_SOURCE_DIR "/models/" + name), settings,
                              {.parameters = {parameter}});
  linear::Recognised found = linear::recognise(model, {});
  REQUIRE(!linear::find_rules(found, 1, {}));
  checker::check_linear_scheme(found.scheme, {});
  return found.scheme;
}

bool is_rejected(LinearScheme scheme, const std::function<void(LinearScheme&)>& corrupt) {
  corrupt(scheme);
  try {
    checker::check_linear_scheme(scheme, {});
    return false;
  } catch (const InvalidEvidence&) {
    return true;
  }
}

}  // namespace

TEST_CASE("random linear schemes get the verdict of the ordinary check, for all sizes") {
  std::mt19937 random(23);
  int valid = 0;
  int conditional = 0;
  int invalid = 0;
  for (int round = 0; round < 2000; ++round) {
    const RandomLinearModel model = random_linear_model(random);
    CAPTURE(model.text);
    linear::Recognised found = linear::recognise(
        {{"model", model.text}, {{"a", 1}, {"b", 1}}, {.parameters = {"a", "b"}}}, {});
    bool is_proved = false;
    try {
      is_proved = !linear::find_rules(found, 1, {});
    } catch (const Undecided&) {
      // Then some elements have the same query, at some allowed size.
    }
    if (!is_proved && !model.has_plane) {
      ++invalid;
      CHECK(ordinary_status(model.text, model.capacity + 1, model.capacity + 1) ==
            Status::kInvalid);
    }
    if (!is_proved) continue;
    ++valid;
    conditional += found.scheme.parts.back().coprime_to > 1 ? 1 : 0;
    checker::check_linear_scheme(found.scheme, {});
    for (const Int b : {2, 3, 4, 5, 6, 9}) {
      const Int a = b <= 3 ? 3 : 2;
      if (std::gcd(b, model.coprime_to) != 1) continue;
      CHECK(stores_rightly(found.scheme, linear::sizes_from(found.scheme, {{"a", a}, {"b", b}}),
                           random));
      if (model.capacity + b <= 7 || (model.capacity == 1 && b == 9))
        CHECK(ordinary_status(model.text, a, b) == Status::kValid);
    }
  }
  CHECK(valid > 300);
  CHECK(conditional > 5);
  CHECK(invalid > 100);
}

TEST_CASE("the listed patterns include those of real points, and the two listings agree") {
  LinearScheme plane;
  plane.forms = {{0, {1, 0}}, {0, {0, 1}}, {0, {1, 1}}, {0, {1, -1}}, {0, {1, 3}}};
  for (const Int condition : {1, 2, 6}) {
    plane.parts = {{"a", {0, 1}, condition}};
    const auto listed = checker::list_patterns(plane, 0, 2, {});
    const linear::Patterns own(plane, 0, 2, {});
    REQUIRE(own.list().size() == listed.size());
    for (const auto& pattern : own.list())
      CHECK(std::ranges::is_permutation(pattern.queries,
                                        listed.at(fmt::to_string(fmt::join(pattern.words, "")))));
    for (Int size = 1; size <= 9; ++size) {
      for (Int code = 0; std::gcd(size, condition) == 1 && code < size * size * size * size;
           ++code) {
        const std::vector<Int> at = tuple_at(code, std::vector<Int>(4, size));
        const std::vector<std::vector<Int>> members{{0, 0}, {at[0], at[1]}};
        std::string words = linear::pattern_of(plane, members, {size});
        std::erase(words, ' ');
        checker::Agreements query = 0;
        for (int bit = 0; bit < 10; ++bit) {
          if (linear::value_of(plane, bit / 2, members[bit % 2], {size}) ==
              linear::value_of(plane, bit / 2, {at[2], at[3]}, {size}))
            query |= 1U << bit;
        }
        REQUIRE(std::ranges::count(listed.at(words), query) == 1);
      }
    }
  }
}

TEST_CASE("a corrupted linear certificate is rejected") {
  for (const LinearScheme& scheme :
       {proved("cube.bpds", "k"), proved("linear/three-sevenths.bpds", "k"),
        proved("polynomial-modulus.bpds", "p")}) {
    CHECK(!is_rejected(scheme, [](LinearScheme&) {}));
    CHECK(is_rejected(scheme, [](LinearScheme& own) { ++own.capacity; }));
    for (std::size_t rule = 0; rule < scheme.rules.size(); ++rule) {
      for (std::ptrdiff_t index = 0; index < std::ssize(scheme.rules[rule].cases); ++index)
        CHECK(is_rejected(scheme, [&](LinearScheme& own) {
          own.rules[rule].cases.erase(own.rules[rule].cases.begin() + index);
        }));
      for (std::size_t table = 0; table < scheme.tables.size(); ++table) {
        if (!scheme.rules[rule].flips[table].empty())
          CHECK(is_rejected(scheme,
                            [&](LinearScheme& own) { own.rules[rule].flips[table].clear(); }));
      }
    }
    for (std::size_t form = 0; form < scheme.forms.size(); ++form)
      CHECK(is_rejected(
          scheme, [&](LinearScheme& own) { std::ranges::fill(own.forms[form].coefficients, 0); }));
    for (std::size_t table = 0; table < scheme.tables.size(); ++table) {
      CHECK(is_rejected(
          scheme, [&](LinearScheme& own) { own.tables[table].empty = !own.tables[table].empty; }));
      // The kinds stay the same, but the table would be smaller.
      CHECK(is_rejected(scheme, [&](LinearScheme& own) {
        own.tables[table].implied = own.tables[table].known();
        own.tables[table].address.clear();
      }));
    }
  }
  LinearScheme modulus = proved("polynomial-modulus.bpds", "p");
  for (const Int weaker : {1, 2, 3})
    CHECK(is_rejected(modulus, [&](LinearScheme& own) { own.parts[0].coprime_to = weaker; }));
  CHECK(is_rejected(modulus, [](LinearScheme& own) { own.forms[3].coefficients = {5, 1}; }));
  modulus.instance = {{26, 3, 21, 4, false}, {{5}}};
  CHECK(!is_rejected(modulus, [](LinearScheme&) {}));
  for (const LinearScheme::Instance& wrong :
       std::vector<LinearScheme::Instance>{{{27, 3, 21, 4, false}, {{5}}},
                                           {{25, 4, 20, 4, false}, {{5}}},
                                           {{25, 3, 19, 4, false}, {{5}}},
                                           {{25, 3, 20, 3, true}, {{5}}},
                                           {{36, 3, 24, 4, false}, {{6}}}})
    CHECK(is_rejected(modulus, [&](LinearScheme& own) { own.instance = wrong; }));
}

TEST_CASE("each shipped linear scheme holds for all sizes, and its layouts store sets") {
  std::mt19937 random(1);
  for (const linear::Shipped& shipped : linear::shipped_schemes()) {
    CAPTURE(shipped.name);
    LinearScheme scheme = shipped.scheme;
    // proofs/exponents/check.sh has those in full.
    if (shipped.name.starts_with("proofs/")) scheme.capacity = std::min(scheme.capacity, 2);
    REQUIRE(!linear::find_rules(scheme, 2, {}));
    for (const Int universe : {1001, 4000, 1'000'000'007}) {
      const linear::Layout layout = linear::layout_for(scheme, universe);
      scheme.instance = {{universe, scheme.capacity, layout.space, 31, false}, layout.summands};
      // The rules are the same at every size, so after the first only the instance is new.
      LinearScheme checked = scheme;
      if (universe > 1001) checked.instance->claim.capacity = checked.capacity = 1;
      checker::check_linear_scheme(checked, {});
      const linear::LinearProgram program(scheme);
      std::set<Int> set{universe - 1};
      while (std::ssize(set) < scheme.capacity) set.insert(static_cast<Int>(random() % 1000));
      const SparseMemory memory = *program.store({set.begin(), set.end()});
      int wrong = 0;
      for (Int step = 0; step < 1000; ++step) {
        for (const Int element : {step, universe - 1 - step})
          wrong += run_query(program, element, memory).answer != set.contains(element) ? 1 : 0;
      }
      CHECK(wrong == 0);
    }
  }
}

TEST_CASE("the case analysis does not depend on the threads") {
  LinearScheme scheme = proved("linear/three-fifths.bpds", "k", {{"n", 4}});
  LinearScheme again = scheme;
  CHECK(!linear::find_rules(again, 3, {}));
  CHECK(again == scheme);
}

}  // namespace bpds::test
