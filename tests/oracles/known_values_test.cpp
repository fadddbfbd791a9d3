#include "helpers/known_values.hpp"

#include <string>

#include <bpds/bpds.hpp>
#include <doctest/doctest.h>

#include "helpers/brute_force.hpp"
#include "helpers/shell.hpp"
#include "solve/publish.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/paths.hpp"

namespace bpds::test {

TEST_CASE("the known largest universes are found, with optimality certificates") {
  for (const Problem& known : known_optima()) {
    if (is_slow(known)) continue;
    INFO(to_string(known));
    const ScratchFolder folder;
    const auto optimum = solve::optimise(known, Parameter::kUniverse,
                                         {solve::Engine::kAuto, {}, {}, 2, 0, folder.path()});
    CHECK(optimum.lower == known.universe);
    CHECK(optimum.upper == known.universe);
    solve::publish(optimum, folder.path());
    const auto report = checker::check_certificate(folder.path(), {});
    REQUIRE(report.verified.size() == 3);
    CHECK(report.verified[2] == "the largest universe is " + std::to_string(known.universe));
  }
}

TEST_CASE("the largest cover-free families are as many as OEIS A303977 says") {
  struct Row {
    int space;
    int universe;
    std::size_t families;
  };
  for (const auto [space, universe, families] :
       {Row{7, 7, 2}, {8, 8, 4}, {9, 12, 1}, {10, 13, 5}, {11, 17, 2}}) {
    const api::Count count = api::count({universe, 2, space, space, false, "and"});
    INFO(count.reason);
    CHECK(count.schemes.size() == families);
  }
}

TEST_CASE("one probe holds s elements, and s probes meet the counting bound") {
  for (int capacity = 1; capacity <= 3; ++capacity) {
    for (int space = 1; space <= 9; ++space) {
      int largest = 0;
      while (count_sets(largest + 1, capacity) <= 1 << space) ++largest;
      for (const bool adaptive : {false, true}) {
        CHECK(solve::optimise({0, capacity, space, 1, adaptive}, Parameter::kUniverse, {}).upper ==
              space);
        const auto full =
            solve::optimise({0, capacity, space, space, adaptive}, Parameter::kUniverse, {});
        CHECK(full.lower == largest);
        CHECK(full.upper == largest);
      }
    }
  }
}

TEST_CASE("optimising each parameter agrees with brute force") {
  for (const Decoders& decoders : sample_classes()) {
    for (const Problem& problem : tiny_problems(decoders)) {
      for (const auto parameter :
           {Parameter::kUniverse, Parameter::kCapacity, Parameter::kSpace, Parameter::kProbes}) {
        if (value_of(problem, parameter) != 0) continue;
        const auto engine = problem.adaptive ? solve::Engine::kAuto : solve::Engine::kSearch;
        const auto optimum = solve::optimise(problem, parameter, {engine});
        INFO(to_string(problem), " for ", to_string(parameter), ": ", optimum.reason);
        REQUIRE(optimum.verdict != Verdict::kUnknown);
        const auto exists_at = [&](int value) {
          return exists_by_brute_force(with_value(problem, parameter, value));
        };
        if (optimum.verdict == Verdict::kImpossible) {
          REQUIRE_FALSE(exists_at(harder_step(parameter) > 0 ? 0 : 3));
        } else if (!optimum.upper) {
          REQUIRE(exists_at(6));
        } else if (parameter != Parameter::kSpace || *optimum.upper <= 3) {
          REQUIRE(optimum.lower == optimum.upper);
          REQUIRE(exists_at(*optimum.upper));
          const int next = *optimum.upper + harder_step(parameter);
          const bool in_range =
              next >= 0 && (parameter != Parameter::kCapacity || next <= problem.universe);
          REQUIRE_FALSE((in_range && exists_at(next)));
        } else {
          REQUIRE_FALSE(exists_at(3));
        }
      }
    }
  }
}

TEST_CASE("two non-adaptive probes need s >= U, by LRAT") {
  const ScratchFolder folder;
  for (int universe = 2; universe <= 8; ++universe) {
    for (const auto engine : sat_engines()) {
      const auto answer =
          solve::decide({universe, 2, universe - 1, 2}, {engine, {}, {}, 1, 0, folder.path()});
      INFO(answer.reason);
      REQUIRE(answer.verdict == Verdict::kImpossible);
      CHECK(answer.checked);
      CHECK(answer.refutation->steps.back().method == RefutationStep::Method::kLrat);
    }
  }
}

}  // namespace bpds::test
