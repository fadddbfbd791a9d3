// The calculus of lower bounds, against schemes that exist, against brute force on its
// obstructions, and against forged derivations.
#include <algorithm>
#include <cstdlib>
#include <functional>
#include <random>
#include <string>
#include <tuple>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "discover/discover.hpp"
#include "discover/lower/prover.hpp"
#include "discover/lower/rank.hpp"
#include "discover/lower/search.hpp"
#include "schemes/linear/library.hpp"
#include "studies/report/obstructions.hpp"
#include "studies/theorems/exponents.hpp"
#include "studies/theorems/lower_bounds.hpp"
#include "support/formats/lower_bound_writer.hpp"
#include "support/problem/queries.hpp"
#include "trusted/checker/claim_check.hpp"
#include "trusted/checker/lower_bound_check.hpp"
#include "trusted/formats/lower_bound_file.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::test {
namespace {

std::optional<calculus::DecoderProof> derivation_for(const calculus::Decoder& decoder, int capacity,
                                                     const Fraction& power, int elements) {
  calculus::Fruitless fruitless;
  auto proof = calculus::Prover({decoder, capacity, power, elements}, fruitless).run({});
  if (proof) checker::check_claims(*proof, capacity, {});
  return proof;
}

calculus::Decoder truth_table_of(const Query& query, int tables) {
  calculus::Decoder decoder;
  for (unsigned input = 0; input < 1U << tables; ++input)
    decoder += query.answer(memory_of(input, tables)) ? '1' : '0';
  return decoder;
}

/// Whether the prover claims more than this scheme allows.
bool contradicts(const LinearScheme& scheme, int elements) {
  const Fraction power = 1 / discover::growth_of(scheme, "").exponent() - Fraction(1, 1000);
  const auto decoder = truth_table_of(scheme.query, static_cast<int>(scheme.tables.size()));
  return power >= 1 && (calculus::proof_by_rank(decoder).power <= power ||
                        derivation_for(decoder, scheme.capacity, power, elements));
}

/// Tries the cells in order, with no solver and no code of the calculus.
bool can_answer(const report::Obstruction& obstruction, const calculus::Decoder& decoder,
                std::vector<std::vector<int>>& bits, std::size_t next = 0) {
  if (next == obstruction.elements.size()) return true;
  const auto& [cells, is_member] = obstruction.elements[next];
  const auto before = bits;
  for (unsigned input = 0; input < decoder.size(); ++input) {
    bool fits = (decoder[input] == '1') == is_member;
    for (std::size_t table = 0; table < cells.size(); ++table) {
      int& bit = bits[table][cells[table]];
      fits = fits && bit != 1 - static_cast<int>(input >> table & 1);
      bit = static_cast<int>(input >> table & 1);
    }
    if (fits && can_answer(obstruction, decoder, bits, next + 1)) return true;
    bits = before;
  }
  return false;
}

bool accepts_bound(const formats::Json& json) {
  try {
    checker::check_lower_bound(formats::read_lower_bound({json, "test:"}));
    return true;
  } catch (const InvalidEvidence&) {
    return false;
  } catch (const InputError&) {
    return false;
  }
}

formats::Json found_bound(const Problem& kind, int elements) {
  return formats::lower_bound_json(
      discover::discover_lower_bound(kind, {.most_elements = elements}).bound);
}

/// Calls `visit` with the place of each step that has this rule.
void for_each_step(const formats::Json& json, const std::string& rule,
                   const std::function<void(const formats::Json::json_pointer&)>& visit) {
  int steps = 0;
  const formats::Json flat = json.flatten();
  for (const auto& field : flat.items()) {
    if (!field.key().ends_with("/rule") || field.value() != rule) continue;
    visit(formats::Json::json_pointer(field.key()).parent_pointer());
    ++steps;
  }
  REQUIRE_MESSAGE(steps > 0, rule);
}

}  // namespace

TEST_CASE("the checker lists as many decoders as there are, up to a renaming") {
  // OEIS A000616.
  for (const auto& [probes, classes] : {std::pair(1, 3), {2, 6}, {3, 22}, {4, 402}})
    CHECK(checker::normal_decoders({0, 2, 0, probes}).size() == classes);
  using List = std::vector<std::string>;
  CHECK(checker::normal_decoders({0, 2, 0, 2, true}) == List{"00100111"});
  CHECK(checker::normal_decoders({0, 2, 0, 2, false, parse_decoders("table:0001")}) ==
        List{"0001", "1110"});
  CHECK(checker::normal_decoders({0, 2, 0, 3, false, parse_decoders("threshold")}) ==
        List{"01111111", "00010111", "00000001"});
  const std::string tree = checker::normal_decoders({0, 2, 0, 3, true}).at(0);
  for (unsigned in = 0; in < 128; ++in) {
    const unsigned last = (in & 1) != 0 ? ((in & 4) != 0 ? 64 : 32) : ((in & 2) != 0 ? 16 : 8);
    CHECK((tree.at(in) == '1') == ((in & last) != 0));
  }
}

TEST_CASE("a derivation that is written by hand is accepted, and only for its n") {
  // A member that shares two tables with x, and one that shares the third, make x say yes.
  auto json = formats::Json::parse(R"({"capacity": 2, "probes": 3, "adaptive": true,
    "decoders": "and", "exponent": "1/2", "splits": 0, "method": "decoders", "proofs": [
    {"decoder": "00000001", "power": "2", "claims": [{"own": [], "demands": [], "steps": [
      {"rule": "extend", "element": 0, "tables": [0, 1], "count": {"U": 2, "s": -2, "C": 0}},
      {"rule": "extend", "element": 0, "tables": [2], "count": {"U": 3, "s": -3, "C": 0}},
      {"rule": "conclude", "members": [1, 2], "outsiders": [0], "uses": []}]}]}]})");
  CHECK(accepts_bound(json));
  const auto with = [&](const char* place, const formats::Json& value) {
    formats::Json changed = json;
    changed[formats::Json::json_pointer(place)] = value;
    return changed;
  };
  CHECK_FALSE(accepts_bound(with("/capacity", 1)));
  CHECK_FALSE(accepts_bound(with("/probes", 4)));
  CHECK_FALSE(accepts_bound(with("/decoders", "threshold")));
  CHECK_FALSE(accepts_bound(with("/exponent", "501/1000")));
  CHECK_FALSE(accepts_bound(with("/proofs/0/power", "1999/1000")));
  const std::string last = "/proofs/0/claims/0/steps/2";
  CHECK_FALSE(accepts_bound(with((last + "/members").c_str(), formats::Json::array({0}))));
  CHECK_FALSE(accepts_bound(with((last + "/members").c_str(), formats::Json::array({1}))));
  CHECK_FALSE(accepts_bound(with(
      last.c_str(), formats::Json::parse(R"({"rule": "conclude", "members": [], "outsiders": [],
                                            "uses": [], "element": 0, "by": {"claim": 0}})"))));
}

TEST_CASE("the lemmas on exponents give no more than they prove") {
  using enum LowerBound::Method;
  const auto holds = [](const LowerBound& bound) {
    return accepts_bound(formats::lower_bound_json(bound));
  };
  CHECK(holds({{0, 1, 0, 5, true}, {1, 5}}));
  CHECK_FALSE(holds({{0, 0, 0, 5, true}, {1, 5}}));
  CHECK_FALSE(holds({{0, 9, 0, 5, true}, {2, 9}}));
  CHECK(holds({{0, 2, 0, 5}, {1, 4}, 0, kLink}));
  CHECK_FALSE(holds({{0, 2, 0, 5}, {2, 7}, 0, kLink}));
  CHECK_FALSE(holds({{0, 1, 0, 5}, {1, 4}, 0, kLink}));
  CHECK_FALSE(holds({{0, 2, 0, 5}, {1, 4}, 1, kLink}));
  CHECK_FALSE(holds({{0, 2, 0, 5, true}, {1, 4}, 0, kLink}));
  CHECK_FALSE(holds({{0, 2, 0, 2, false, parse_decoders("three-table")}, 1, 0, kLink}));

  const auto by_rank = [&](const char* decoders, const char* decoder, int power,
                           const calculus::Polynomial& polynomial) {
    return holds({{0, 1, 0, 2, false, parse_decoders(decoders)},
                  {1, power},
                  0,
                  kDecoders,
                  {{decoder, power, polynomial}}});
  };
  CHECK(by_rank("xor", "0110", 1, {2, {{1, 1}, {2, 1}}}));
  CHECK_FALSE(by_rank("xor", "0110", 1, {4, {{1, 2}, {2, 2}}}));
  CHECK_FALSE(by_rank("xor", "0110", 1, {3, {{1, 1}, {2, 1}}}));
  CHECK(by_rank("and", "0001", 2, {2, {{3, 1}}}));
  CHECK_FALSE(by_rank("and", "0001", 1, {2, {{3, 1}}}));

  formats::Json split = found_bound({0, 3, 0, 3, true}, 1);
  split["proofs"] = found_bound({0, 2, 0, 2, true}, 4)["proofs"];
  split.update({{"exponent", "4/11"}, {"splits", 1}, {"method", "decoders"}});
  CHECK(accepts_bound(split));
  split["capacity"] = 2;
  CHECK_FALSE(accepts_bound(split));
}

TEST_CASE("forged derivations of exponents are rejected") {
  for (const auto& [capacity, elements] : {std::pair(2, 4), {5, 3}}) {
    const formats::Json good = found_bound({0, capacity, 0, 2, true}, elements);
    REQUIRE(good["exponent"] == (capacity == 2 ? "4/7" : "3/4"));
    REQUIRE(accepts_bound(good));
    using Pointer = formats::Json::json_pointer;
    const auto rejects = [&](const Pointer& place, const auto& forge) {
      formats::Json forged = good;
      forge(forged[place]);
      CHECK_MESSAGE(!accepts_bound(forged), place.to_string());
    };
    const auto raise = [](formats::Json& number) { number = number.get<int>() + 1; };
    const auto lower = [](formats::Json& number) { number = number.get<int>() - 1; };
    const auto drop_step = [&](const Pointer& step) {
      rejects(step.parent_pointer(),
              [&](formats::Json& steps) { steps.erase(std::stoi(step.back())); });
    };
    rejects(Pointer("/capacity"), lower);
    rejects(Pointer("/probes"), raise);
    rejects(Pointer("/proofs"), [](formats::Json& proofs) { proofs.clear(); });
    rejects(Pointer(), [](formats::Json& all) {
      const Fraction power =
          Fraction(all["proofs"][0]["power"].get<std::string>()) - Fraction(1, 1000);
      all["proofs"][0]["power"] = power.get_str();
      all["exponent"] = Fraction(1 / power).get_str();
    });
    rejects(Pointer("/proofs/0/claims"),
            [](formats::Json& claims) { claims.erase(claims.size() - 1); });
    for_each_step(good, "extend", [&](const Pointer& step) {
      rejects(step / "count" / "C", raise);
      if (good[step].contains("by")) rejects(step, [](formats::Json& own) { own.erase("by"); });
    });
    if (capacity == 2)
      for_each_step(good, "double", [&](const Pointer& step) {
        rejects(step / "count" / "s", raise);
        rejects(step / "range", [](formats::Json& range) { range.erase(0); });
      });
    for_each_step(good, "too-few", [&](const Pointer& step) {
      rejects(step / "count" / "s", lower);
      rejects(step / "description", [](formats::Json& names) { names.clear(); });
      drop_step(step);
    });
    for_each_step(good, "suppose", [&](const Pointer& step) {
      // A last case may be so easy that it needs none of the suppositions before it.
      if (good[step / "steps" / 0 / "rule"] != "too-few") return;
      rejects(step.parent_pointer(), [](formats::Json& steps) {
        std::erase_if(steps.get_ref<formats::Json::array_t&>(),
                      [](const formats::Json& each) { return each["rule"] == "suppose"; });
      });
    });
    for_each_step(good, "twin", [&](const Pointer& step) {
      rejects(step / "demand" / "members", lower);
      rejects(step / "demand" / "excluded", [](formats::Json& list) { list.push_back(""); });
      rejects(step / "shared", [](formats::Json& cells) { cells.clear(); });
    });
    for_each_step(good, "conclude", [&](const Pointer& step) {
      drop_step(step);
      for (const char* list : {"members", "outsiders", "uses"}) {
        if (!good[step / list].empty())
          rejects(step / list, [](formats::Json& own) { own.erase(0); });
      }
      if (good[step].contains("by"))
        rejects(step, [](formats::Json& own) { own["outsiders"].push_back(own["element"]); });
      if (good.contains(step / "by" / "tables"))
        rejects(step / "by" / "negated", [](formats::Json& tables) { tables = {0, 1}; });
    });
    for (std::size_t claim = 0; claim < good["proofs"][0]["claims"].size(); ++claim) {
      for (const char* list : {"own", "demands"}) {
        const Pointer place = Pointer("/proofs/0/claims") / claim / list;
        if (!good[place].empty()) rejects(place, [](formats::Json& own) { own.clear(); });
      }
    }
  }
}

TEST_CASE("each obstruction of the shipped exponents, in full, has few members and no memory") {
  int obstructions = 0;
  for (const auto& shipped : theorems::lower_bounds_in(BPDS_SOURCE_DIR "/proofs/exponents")) {
    INFO(shipped.path);
    const LowerBound& bound = shipped.bound;
    // Trying all memories for the hundreds of decoders of four bits takes minutes.
    if (bound.decoders.size() > 100 && std::getenv("BPDS_ALL_DECODERS") == nullptr) continue;
    for (const calculus::DecoderProof& proof : bound.decoders) {
      for (const report::Obstruction& obstruction : report::obstructions_of(proof, {})) {
        CHECK(std::ranges::count(obstruction.elements, true,
                                 &report::Obstruction::Element::is_member) <=
              after_splits(bound.kind, bound.splits).capacity);
        std::vector<std::vector<int>> bits(obstruction.sizes.size());
        for (std::size_t table = 0; table < bits.size(); ++table)
          bits[table].assign(obstruction.sizes[table], -1);
        CHECK_FALSE(can_answer(obstruction, proof.decoder, bits));
        ++obstructions;
      }
    }
  }
  CHECK(obstructions >= 40);
}

TEST_CASE("the prover of exponents fails just above each scheme that discover proves") {
  // BPDS_ALL_DECODERS=1 takes all decoders and not just a sample.
  const bool takes_all = std::getenv("BPDS_ALL_DECODERS") != nullptr;
  std::vector<std::tuple<calculus::Decoder, int>> questions;
  std::mt19937 random(7);
  for (const int probes : {3, 4}) {
    for (const calculus::Decoder& decoder : checker::normal_decoders({0, 1, 0, probes})) {
      for (int capacity = 1; capacity <= 3; ++capacity) {
        if (takes_all || random() % (probes == 3 ? 3 : 120) == 0)
          questions.emplace_back(decoder, capacity);
      }
    }
  }
  int schemes = 0;
  int met = 0;
  for (const auto& [decoder, capacity] : questions) {
    const Decoders decoders = parse_decoders(decoder);
    if (decoders.inputs < 3) continue;
    const auto found =
        discover::discover({capacity, decoders.inputs, false, decoders, 2, 3, 3}, {.seconds = 1})
            .best;
    if (!found || found->growth.exponent() == 1) continue;
    const std::string question = fmt::format("{} n = {}", decoder, capacity);
    INFO(question, " at ", found->growth.exponent().get_str());
    const int elements = decoders.inputs == 3 ? 4 : 3;
    CHECK_FALSE(contradicts(found->scheme, elements));
    ++schemes;
    // The prover does reach some of them, so it is not merely weak.
    const auto own =
        truth_table_of(found->scheme.query, static_cast<int>(found->scheme.tables.size()));
    met += derivation_for(own, capacity, 1 / found->growth.exponent(), 3) ? 1 : 0;
  }
  MESSAGE(schemes, " schemes, of which ", met, " are met");
  CHECK(schemes >= 8);
  CHECK(met >= 1);
}

TEST_CASE("no shipped scheme, and no published one, beats what is proved of its exponents") {
  const auto shipped = theorems::lower_bounds_in(BPDS_SOURCE_DIR "/proofs/exponents");
  for (const auto& shipped_scheme : linear::shipped_schemes(parse_decoders("and"))) {
    INFO(shipped_scheme.name);
    if (shipped_scheme.scheme.tables.size() <= 4)
      CHECK_FALSE(contradicts(shipped_scheme.scheme, 3));
  }
  for (const bool adaptive : {false, true}) {
    for (int q = 1; q <= 6; ++q) {
      for (int n = 1; n <= 9; ++n) {
        const auto published = theorems::published_exponents(n, q, adaptive);
        CHECK(theorems::best_lower_bound({0, n, 0, q, adaptive}, shipped).bound.exponent <=
              published.random.value_or(published.upper).value);
      }
    }
  }
  // The graphs of girth 6 and 8.
  CHECK_FALSE(derivation_for("00100111", 4, Fraction(4, 3) - Fraction(1, 1000), 4));
  CHECK_FALSE(derivation_for("00100111", 6, Fraction(5, 4) - Fraction(1, 1000), 4));
}

}  // namespace bpds::test
