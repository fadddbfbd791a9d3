#include "solve/engines/symmetric/symmetric.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <vector>

#include <doctest/doctest.h>

#include "helpers/brute_force.hpp"
#include "helpers/shell.hpp"
#include "solve/count.hpp"
#include "solve/deduce/best_known_schemes.hpp"
#include "solve/deduce/seeds.hpp"
#include "solve/engines/symmetric/cost.hpp"
#include "solve/engines/symmetric/line_groups.hpp"
#include "solve/engines/symmetric/mutator.hpp"
#include "support/problem/queries.hpp"

namespace bpds::test {

TEST_CASE("the symmetric engine finds every tiny scheme, and never refutes") {
  for (const Decoders& decoders : sample_classes()) {
    for (const Problem& problem : tiny_problems(decoders)) {
      // The engine makes no constant queries, which only a capacity of 0 can use.
      if (problem != normalised(problem) || (problem.capacity == 0 && widest_query(problem) == 0))
        continue;
      const solve::Answer answer = solve::decide(problem, {solve::Engine::kSymmetric});
      INFO(to_string(problem), ": ", answer.reason);
      REQUIRE(answer.verdict ==
              (exists_by_brute_force(problem) ? Verdict::kExists : Verdict::kUnknown));
      REQUIRE_FALSE(answer.reason.starts_with("internal error"));
    }
  }
}

TEST_CASE("the symmetric engine finds large schemes, also past truth tables") {
  const Decoders conjunctions{Decoders::Kind::kAnd};
  for (const Problem& problem : {Problem{15, 2, 12, 2, true},
                                 {15, 2, 10, 3},
                                 {10, 2, 7, 3, true},
                                 {9, 2, 6, 4},
                                 {26, 2, 13, 4, false, conjunctions},
                                 {68, 2, 17, 17, false, conjunctions},
                                 {253, 2, 23, 23, false, conjunctions},
                                 {30, 2, 24, 2, true},
                                 {87, 2, 70, 2, true}}) {
    const solve::Answer answer = solve::decide(problem, {solve::Engine::kSymmetric, {}, {}, 2});
    CHECK_MESSAGE(answer.checked, to_string(problem), ": ", answer.reason);
  }
  CHECK(solve::decide({15, 2, 12, 2, true}, {}).engine == "symmetric");
}

TEST_CASE("the tables of line groups are groups, and some act transitively on a projective line") {
  symmetric::Random random(1);
  std::set<std::size_t> orbit_sizes;
  for (int round = 0; round < 400; ++round) {
    const auto [group, stabilisers] = symmetric::random_line_group(4 + round % 14, random);
    for (int triple = 0; triple < 20; ++triple) {
      const int first = symmetric::below(random, group.size());
      const int second = symmetric::below(random, group.size());
      const int third = symmetric::below(random, group.size());
      REQUIRE(group[group[first][second]][third] == group[first][group[second][third]]);
      REQUIRE(std::ranges::count(group[first], 0) == 1);
    }
    for (const auto& stabiliser : stabilisers) orbit_sizes.insert(group.size() / stabiliser.size());
  }
  for (const std::size_t size : {8, 9, 10, 16, 17}) CHECK(orbit_sizes.contains(size));
}

TEST_CASE("annealing starts from the very queries of a linear scheme") {
  symmetric::Random random(2);
  int compared = 0;
  for (const Problem& problem : {Problem{64, 2, 60, 3, true}, {64, 2, 60, 4}}) {
    const auto symmetry = symmetric::random_symmetry(1, problem.space, random);
    symmetric::Mutator mutator(problem, symmetry, random);
    for (const deduce::Seed& seed : deduce::linear_seeds(problem, {})) {
      const Query query = seed.queries().at(symmetric::below(random, problem.universe));
      if (seed.space > problem.space || query.answer(Memory(problem.space))) continue;
      const Query adopted = mutator.adopted(query);
      for (int round = 0; round < 50; ++round, ++compared) {
        const Memory memory = memory_of(random(), problem.space);
        REQUIRE(adopted.answer(memory) == query.answer(memory));
      }
    }
  }
  CHECK(compared >= 200);
}

TEST_CASE("layers, sums and products are schemes of the expected size") {
  for (const Problem& problem : {Problem{78, 1, 13, 2},
                                 {495, 1, 12, 4},
                                 {36, 2, 18, 3},
                                 {37, 2, 19, 3},
                                 {25, 3, 20, 4},
                                 {27, 3, 22, 4}}) {
    const deduce::BestKnownSchemes library(with_value(problem, Parameter::kUniverse, 1000), {});
    REQUIRE_MESSAGE(library.universe(problem.space) == problem.universe, to_string(problem));
    CHECK_NOTHROW(solve::complete_scheme(problem, library.queries(problem.space), {}));
  }
}

TEST_CASE("both judges count the same failing sets") {
  symmetric::Random random(3);
  int storable = 0;
  for (int round = 0; round < 300; ++round) {
    const Problem problem{5, 1 + round % 3, 5 + round % 7, 2 + round % 2, round % 5 < 3};
    const auto symmetry = symmetric::random_symmetry(1, problem.space, random);
    symmetric::Mutator mutator(problem, symmetry, random);
    const std::array judges{symmetric::table_cost(problem), symmetric::clause_cost(problem)};
    std::array<std::vector<symmetric::Cost::Code>, 2> codes;
    for (int element = 0; element < problem.universe; ++element) {
      Query query = mutator.fresh();
      for (int step = 0; step < round % 4; ++step) mutator.mutate(query);
      for (const int side : {0, 1})
        judges.at(side)->encode(query, symmetry.members[0], codes.at(side).emplace_back());
    }
    const std::array leaders{0, 1, 2, 3, 4};
    const int failures = judges[0]->failures(codes[0], leaders, 1000);
    REQUIRE(failures == judges[1]->failures(codes[1], leaders, 1000));
    storable += failures == 0 ? 1 : 0;
  }
  CHECK(storable > 10);
  CHECK(storable < 290);
}

TEST_CASE("counting agrees with brute force, whatever the switches") {
  Switches plain;
  plain.orbits = plain.isomorphs = false;
  int largest = 0;
  for (const Decoders& decoders : sample_classes()) {
    std::vector<Problem> problems = tiny_problems(decoders);
    problems.insert(problems.end(), {{4, 2, 4, 2, true, decoders},
                                     {7, 1, 4, 2, false, decoders},
                                     {3, 1, 4, 2, false, decoders}});
    for (const Problem& problem : problems) {
      if (problem != normalised(problem) || problem.capacity == 0 ||
          (problem.space == 3 && problem.probes == 3 && problem.universe > 2 &&
           decoders == Decoders{}))
        continue;
      const int expected = count_by_brute_force(problem);
      largest = std::max(largest, expected);
      for (const Switches& switches : {Switches{}, plain})
        REQUIRE_MESSAGE(
            std::ssize(
                solve::count_schemes(problem, {solve::Engine::kAuto, switches, {}, 2}).schemes) ==
                expected,
            to_string(problem));
    }
  }
  CHECK(largest > 100);
}

TEST_CASE("solve --count writes one checked scheme of each kind") {
  const Shell shell;
  // Sperner's theorem: the largest antichains on five points are the two middle layers.
  const auto count =
      shell("bpds solve -U 10 -n 1 -s 5 -q 5 --decoders and --count --json --certificate out")
          .json();
  CHECK(count["count"] == 2);
  CHECK(count["schemes"].size() == 2);
  CHECK(shell("bpds-check out/scheme-0 out/scheme-1").status == 0);
  CHECK(shell("bpds solve -U 5 -n 2 -s 4 -q 2 --count --json --certificate none && bpds-check "
              "--json none")
            .json()["count"] == 0);
  const Run requested =
      shell("bpds solve -U 8 -n 2 -s 12 -q 2 --adaptive --count --json --timeout 0.5");
  CHECK(requested.status == 3);
  CHECK(requested.json()["count"].is_null());
}

}  // namespace bpds::test
