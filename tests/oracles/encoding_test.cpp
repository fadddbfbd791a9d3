#include <algorithm>
#include <filesystem>
#include <iterator>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/brute_force.hpp"
#include "helpers/known_values.hpp"
#include "helpers/shell.hpp"
#include "solve/engines/sat/cubes.hpp"
#include "solve/engines/sat/formula_plan.hpp"
#include "solve/solve.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/refutation_check.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::test {
namespace {

bool is_satisfiable(const Formula& formula, backends::SolverMaker make = backends::make_cadical) {
  const EngineOptions options{};
  const std::optional<Queries> family = sat::Attempt(make, formula, {}, options).solve({});
  if (family) solve::complete_scheme(formula.problem, *family, {});
  return family.has_value();
}

/// The largest U that has a scheme, where a break that is too strong would show first.
int most_elements(Problem problem) {
  problem.universe = 1;
  while (solve::decide(problem, {solve::Engine::kSearch}).verdict == Verdict::kExists)
    ++problem.universe;
  return problem.universe - 1;
}

}  // namespace

TEST_CASE("every combination of the formula's switches agrees with brute force") {
  std::vector<SwitchInfo> names;
  std::ranges::copy_if(kSwitches, std::back_inserter(names), &SwitchInfo::shapes_formula);
  for (const bool adaptive : {false, true}) {
    for (const Problem& sizes : {Problem{3, 1, 2, 2},
                                 {4, 1, 2, 2},
                                 {5, 1, 3, 2},
                                 {7, 1, 3, 3},
                                 {3, 2, 3, 2},
                                 {3, 3, 3, 3},
                                 {2, 0, 2, 2}}) {
      Formula formula{sizes};
      formula.problem.adaptive = adaptive;
      const bool expected = exists_by_brute_force(formula.problem);
      for (unsigned choice = 0; choice < 1U << names.size(); ++choice) {
        for (std::size_t at = 0; at < names.size(); ++at)
          formula.switches.*names[at].field = (choice >> at & 1) != 0;
        INFO(to_string(formula.problem), " with the switches ", choice);
        REQUIRE(is_satisfiable(formula) == expected);
      }
    }
  }
}

TEST_CASE("the strongest true lemmas keep a formula satisfiable, and a false one need not") {
  int with_lemmas = 0;
  for (const Decoders& decoders : sample_classes()) {
    for (const bool adaptive : {false, true}) {
      for (const Problem& sizes : {Problem{0, 1, 4, 2}, {0, 1, 4, 3}, {0, 2, 5, 3}}) {
        Problem problem{0,
                        sizes.capacity,
                        sizes.space - 1,
                        sizes.probes,
                        adaptive || is_always_adaptive(decoders),
                        decoders};
        const int refuted = most_elements(problem) + 1;
        problem.space += 1;
        problem.universe = most_elements(problem);
        if (refuted >= problem.universe) continue;
        CHECK_MESSAGE(is_satisfiable(sat::formula_for(problem, {}, refuted)), to_string(problem));
        ++with_lemmas;
      }
    }
  }
  CHECK(with_lemmas > 10);
  CHECK_FALSE(is_satisfiable(sat::formula_for({3, 2, 3, 2}, {}, 2)));
}

#ifdef BPDS_HAS_CRYPTOMINISAT
TEST_CASE("CryptoMiniSat gives the verdicts of brute force on parities") {
  for (int universe = 3; universe <= 5; ++universe) {
    const Formula formula{{universe, 2, 4, 3, false, parse_decoders("xor")}, in_first_encoding()};
    CHECK(is_satisfiable(formula, backends::make_cryptominisat) ==
          exists_by_brute_force(formula.problem));
  }
}
#endif

TEST_CASE("the proofs of cubes join to one proof, unless a cube is missing") {
  for (const backends::SolverMaker make :
       {backends::make_cadical, backends::cryptominisat_version() ? backends::make_cryptominisat
                                                                  : backends::make_cadical}) {
    for (const Problem& problem :
         {Problem{5, 2, 4, 2, true}, {6, 1, 4, 2, false, parse_decoders("xor")}}) {
      const ScratchFolder folder;
      Switches switches;
      switches.lemma_clauses = false;
      const Derivation steps = sat::plan_formulas(problem, switches);
      std::vector<sat::CubeTask> tasks;
      for (const sat::Cube& cube : sat::cubes_of(formula_of(steps[0]), 12, {}))
        tasks.push_back({formula_of(steps[0]), cube, folder.path() / std::to_string(tasks.size())});
      REQUIRE(tasks.size() >= 12);
      REQUIRE_FALSE(sat::CubeSolver(make, tasks, {{}, {}, 2}).run(problem.space, {}));
      sat::write_formula(steps[0], folder.path(), {});
      const auto check_joined = [&] {
        sat::join_proofs(tasks, folder.path() / steps[0].evidence, {});
        checker::check_refutation({problem, steps}, folder.path(), {});
      };
      CHECK_NOTHROW(check_joined());
      std::vector<sat::CubeTask> honest = tasks;
      for (sat::CubeTask& task : tasks) task.proof = honest[0].proof;
      CHECK_THROWS_AS(check_joined(), InvalidEvidence);
      tasks = honest;
      tasks.pop_back();
      CHECK_THROWS_AS(check_joined(), InvalidEvidence);
    }
  }
}

TEST_CASE("a formula's lemmas are rejected without their premise") {
  const Shell shell;
  REQUIRE(shell("bpds solve -U 6 -n 2 -s 5 -q 2 --adaptive --engine cadical --certificate out")
              .status == 0);
  const auto whole = formats::Json::parse(shell.read("out/refutation.json"));
  REQUIRE(whole["steps"].size() == 3);
  const auto check_changed = [&](const auto& change) {
    formats::Json changed = whole;
    change(changed["steps"]);
    shell.write("out/refutation.json", changed.dump());
    return shell("bpds-check out");
  };
  CHECK(check_changed([](auto& /*steps*/) {}).status == 0);
  CHECK(check_changed([](auto& steps) {
          steps = formats::Json::array({steps[2]});
          steps[0]["premises"] = formats::Json::array();
        }).says("its lemmas do not follow"));
  CHECK(
      check_changed([](auto& steps) { steps[2]["degree"] = 3; }).says("its lemmas do not follow"));
  CHECK(check_changed([](auto& steps) {
          steps[2]["lemmas"] = {"degree"};
        }).says("not the formula of the claim"));
  CHECK(check_changed([](auto& steps) { steps[2]["encoding_version"] = 1; }).status == 2);
}

TEST_CASE("the SAT engines agree with the atlas on its smallest cells") {
  int compared = 0;
  for (const auto& end : atlas_ends()) {
    if (end.first.space > (end.first.capacity == 1 ? 3 : 4)) continue;
    CHECK_MESSAGE(solve::decide(end.first, {solve::Engine::kCadical}).verdict == end.second,
                  to_string(end.first));
    ++compared;
  }
  CHECK(compared > 50);
}

}  // namespace bpds::test
