#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <vector>

#include <doctest/doctest.h>

#include "schemes/language/model.hpp"
#include "schemes/program/unfold.hpp"
#include "support/problem/queries.hpp"
#include "verify/one_size/conflict_search.hpp"

namespace bpds::test {
namespace {

struct RandomQueries {
  Queries queries;
  int space;
};

/// The answers on every memory, each as the set of the elements that say yes.
std::set<Set> stored_sets(const RandomQueries& scheme) {
  std::set<Set> stored;
  for (int number = 0; number < 1 << scheme.space; ++number) {
    Memory memory(scheme.space);
    for (int bit = 0; bit < scheme.space; ++bit) memory[bit] = (number >> bit & 1) != 0;
    Set set;
    for (int element = 0; element < std::ssize(scheme.queries); ++element) {
      if (scheme.queries[element].answer(memory)) set.push_back(element);
    }
    stored.insert(set);
  }
  return stored;
}

/// A few random queries with their images under a rotation of the bits, and then perhaps one more.
RandomQueries rotating_scheme(std::mt19937& random) {
  const int order = 1 + static_cast<int>(random() % 4);
  RandomQueries scheme{{}, 12};
  const int bases = 1 + static_cast<int>(random() % (10 / order));
  for (int base = 0; base <= bases; ++base) {
    std::vector<int> bits(scheme.space);
    std::iota(bits.begin(), bits.end(), 0);
    std::ranges::shuffle(bits, random);
    const std::vector<std::uint64_t> tables{0x88, 0xca, 0xe8, 0x80,
                                            0x96, 0xc5, 0x22, random() % 256};
    const Query shape = shallowest_query(tables[random() % tables.size()], 3);
    for (int turn = 0; turn < (base < bases ? order : static_cast<int>(random() % 2)); ++turn) {
      std::vector<BitLiteral> inputs(3);
      for (int at = 0; at < 3; ++at)
        inputs[at] = {bits[at] / order * order + (bits[at] + turn) % order};
      scheme.queries.push_back(substituted(shape, inputs, false));
    }
  }
  return scheme;
}

std::optional<std::size_t> failing_size(const RandomQueries& scheme, int capacity,
                                        verify::Method method) {
  verify::ConflictSearch search(scheme.queries, scheme.space, capacity, method, {});
  const auto failure = search.first_failure(capacity);
  return failure ? std::optional(failure->size()) : std::nullopt;
}

}  // namespace

TEST_CASE(
    "orbits and locality find a smallest failing set of random schemes, as brute force does") {
  std::mt19937 random(16);
  std::set<std::optional<std::size_t>> seen;
  for (int trial = 0; trial < 300; ++trial) {
    const RandomQueries scheme = rotating_scheme(random);
    const std::set<Set> stored = stored_sets(scheme);
    Set first;
    while (stored.contains(first) && next_set(first, static_cast<int>(scheme.queries.size()), 12)) {
    }
    const auto expected =
        stored.size() == 1U << scheme.queries.size() ? std::nullopt : std::optional(first.size());
    INFO("trial ", trial);
    for (const auto method :
         {verify::Method::kPlain, verify::Method::kOrbits, verify::Method::kLocality})
      REQUIRE(failing_size(scheme, 12, method) == expected);
    seen.insert(expected);
  }
  CHECK(seen.size() >= 6);
}

TEST_CASE("the direct searches find only failing sets, and a smallest one of most random schemes") {
  std::mt19937 random(19);
  std::mt19937_64 steps(20);
  std::array<int, 2> sought{};
  std::array<int, 2> found{};
  for (int trial = 0; trial < 300; ++trial) {
    RandomQueries scheme = rotating_scheme(random);
    if (trial % 2 == 0) std::erase_if(scheme.queries, [](const Query& q) { return q.depth() > 2; });
    const std::set<Set> stored = stored_sets(scheme);
    const auto least = failing_size(scheme, 12, verify::Method::kPlain);
    if (least == 0) continue;
    const bool has_two_probes = verify::ImplicationCycles::suits(scheme.queries);
    backends::MemoryFinder finder(scheme.queries, scheme.space, {});
    verify::GrownSets grown(scheme.queries, finder);
    std::optional<verify::ImplicationCycles> cycles;
    if (has_two_probes) cycles.emplace(scheme.queries, scheme.space);
    const int most = static_cast<int>(least.value_or(4));
    std::optional<Set> set;
    for (int step = 0; step < (least ? 500 : 10) && !set; ++step)
      set = cycles ? cycles->next(most, steps) : grown.next(most, steps);
    INFO("trial ", trial);
    if (set) REQUIRE((!stored.contains(*set) && set->size() == least));
    sought[has_two_probes ? 1 : 0] += least ? 1 : 0;
    found[has_two_probes ? 1 : 0] += set ? 1 : 0;
  }
  for (const int kind : {0, 1}) {
    CHECK(sought[kind] >= 20);
    CHECK(10 * found[kind] >= 9 * sought[kind]);
  }
}

TEST_CASE("orbits and locality agree with the plain method on mutated published schemes") {
  std::mt19937 random(17);
  std::set<std::optional<std::size_t>> seen;
  for (const char* name :
       {"cube", "two-probe-blocks", "nine-in-eight", "majority-shifts", "square-root"}) {
    const auto model = language::read_model(
        std::string(BPDS_SOURCE_DIR "/models/") + name + ".bpds",
        name == std::string("cube") ? language::Settings{{"k", 3}} : language::Settings{});
    for (int trial = 0; trial < 30; ++trial) {
      RandomQueries scheme{unfold_all(*model, {}), static_cast<int>(model->map.space()) + 1};
      Query& changed = scheme.queries[random() % scheme.queries.size()];
      const int address = static_cast<int>(random() % scheme.space);
      if (trial > 0 && std::ranges::count(changed.support(), address) == 0)
        changed.nodes[random() % changed.nodes.size()].probe = address;
      const auto expected = failing_size(scheme, 4, verify::Method::kPlain);
      INFO(std::string(name), ", trial ", trial);
      REQUIRE(failing_size(scheme, 4, verify::Method::kOrbits) == expected);
      REQUIRE(failing_size(scheme, 4, verify::Method::kLocality) == expected);
      seen.insert(expected);
    }
  }
  CHECK(seen.size() >= 4);
}

TEST_CASE("the orbit walk meets every orbit, and the kinds are the failing orbits") {
  std::mt19937 random(18);
  std::size_t all_kinds = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const RandomQueries scheme = rotating_scheme(random);
    const auto universe = static_cast<int>(scheme.queries.size());
    const verify::Group group =
        verify::SchemeGraph(scheme.queries, scheme.space, {}).symmetries({});
    const auto close = [&](const Set& start, std::set<Set>& closed) {
      for (std::vector<Set> open{start}; !open.empty();) {
        const Set set = open.back();
        open.pop_back();
        if (!closed.insert(set).second) continue;
        for (const verify::Permutation& generator : group.generators) {
          for (int& element : open.emplace_back(set)) element = generator[element];
          std::ranges::sort(open.back());
        }
      }
    };
    std::set<Set> met;
    verify::OrbitWalk walk(universe, group, {});
    verify::SizeOrder(universe, {}).run(walk, std::min(universe, 4), [&](const Set& set) {
      close(set, met);
      return true;
    });
    REQUIRE(std::ssize(met) == count_sets(universe, 4));

    const std::set<Set> stored = stored_sets(scheme);
    std::set<Set> expected;
    Set set;
    do {
      if (!stored.contains(set) && std::ranges::none_of(expected, [&](const Set& less) {
            return std::ranges::includes(set, less);
          }))
        expected.insert(set);
    } while (next_set(set, universe, 4));
    std::set<Set> listed;
    verify::ConflictSearch(scheme.queries, scheme.space, 4, verify::Method::kPlain, {})
        .list_kinds(4, [&](const Set& kind) {
          REQUIRE_FALSE(listed.contains(kind));
          close(kind, listed);
          ++all_kinds;
        });
    REQUIRE(listed == expected);
  }
  CHECK(all_kinds > 100);
}

TEST_CASE("twins are found however their private bits are numbered and flipped") {
  // Two hubs with four readers each, whose two private bits are written in four ways.
  Queries queries;
  for (int element = 0; element < 8; ++element) {
    const int own = 2 + 2 * element;
    const std::array<BitLiteral, 3> inputs{
        {{element / 4}, {own + element % 2, element % 4 > 1}, {own + 1 - element % 2}}};
    queries.push_back(substituted(conjunction_query(std::array{0, 1, 2}), inputs, false));
  }
  const verify::SchemeGraph graph(queries, 18, {});
  CHECK(std::pow(10, graph.symmetries({}).log_order) == doctest::Approx(2 * 24 * 24));
  CHECK(graph.kind_of({0, 3}, {}) == graph.kind_of({5, 6}, {}));
  CHECK(graph.kind_of({0, 4}, {}) == graph.kind_of({3, 6}, {}));
  CHECK(graph.kind_of({0, 3}, {}) != graph.kind_of({3, 6}, {}));
}

TEST_CASE("a symmetry that flips private bits is not lost") {
  // Each edge of a cycle has a bit of its own, which chooses one of its two ends.
  Queries queries;
  for (int edge = 0; edge < 5; ++edge)
    queries.push_back(selector_query(5 + edge, edge, (edge + 1) % 5));
  CHECK(std::pow(10, verify::SchemeGraph(queries, 10, {}).symmetries({}).log_order) ==
        doctest::Approx(10));
}

TEST_CASE("a false symmetry is rejected") {
  const std::vector queries{selector_query(0, 1, 2), selector_query(0, 2, 1)};
  CHECK(verify::is_symmetry(queries, {1, 0}, {{0, true}, {1}, {2}}));
  CHECK(verify::is_symmetry(queries, {1, 0}, {{0}, {2}, {1}}));
  CHECK_FALSE(verify::is_symmetry(queries, {1, 0}, {{0}, {1}, {2}}));
  CHECK_FALSE(verify::is_symmetry(queries, {0, 1}, {{0}, {1, true}, {2}}));
  CHECK_FALSE(verify::is_symmetry({queries[0], queries[0]}, {0, 0}, {{0}, {1}, {2}}));
}

}  // namespace bpds::test
