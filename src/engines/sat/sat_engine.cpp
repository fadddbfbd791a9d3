// The engines `cadical` and `cms`. They solve the formulas of the plan from the largest down, so
// that a scheme is met before any premise is paid for. A formula that takes long is cut into cubes
// for the threads. Between their turns, the solvers lend time to the shortcuts.
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "engines/sat/abandonable.hpp"
#include "engines/sat/cubes.hpp"
#include "engines/sat/formula_engines.hpp"
#include "engines/sat/formula_plan.hpp"
#include "engines/sat/shortcuts.hpp"
#include "util/errors.hpp"

namespace bpds::sat {
namespace {

/// A formula is cut up once a turn of this length has not been enough.
constexpr double kLastWholeTurnSeconds = 1;
constexpr int kCubesPerThread = 16;

struct TooSlowWhole {};

class SatEngine {
 public:
  SatEngine(SolverMaker make, const Problem& problem, const EngineOptions& options)
      : make_(make),
        options_(options),
        steps_(plan_formulas(problem, options.switches)),
        shortcuts_(make, steps_, options) {}

  EngineResult decide() {
    for (auto step = steps_.rbegin(); step != steps_.rend() && has_formula(*step); ++step) {
      if (Family family = solve(*step)) return {std::move(family)};
      if (options_.evidence) write_formula(*step, *options_.evidence, options_.stop);
    }
    return {std::nullopt, steps_};
  }

 private:
  Family solve(const RefutationStep& step) {
    options_.stop.begin_stage((make_ == make_cadical ? "CaDiCaL on " : "CryptoMiniSat on ") +
                              to_string(step.problem));
    const CubeTask whole{formula_of(step), {}, path_of(step.evidence)};
    try {
      return solve_tasks(make_, steps_.back().problem, {&whole, 1}, options_, [&](double seconds) {
        if (options_.switches.cubes && options_.threads > 1 && seconds >= kLastWholeTurnSeconds)
          throw TooSlowWhole();
        return shortcuts_.take_turn();
      });
    } catch (const TooSlowWhole&) {
      return solve_in_cubes(step);
    }
  }

  Family solve_in_cubes(const RefutationStep& step) {
    const Formula formula = formula_of(step);
    std::vector<CubeTask> tasks;
    for (const Cube& cube : cubes_of(formula, kCubesPerThread * options_.threads, options_.stop))
      tasks.push_back({formula, cube, path_of(fmt::format("cube-{}.lrat", tasks.size()))});
    Family family = solve_tasks(make_, steps_.back().problem, tasks, options_,
                                [&](double /*seconds*/) { return shortcuts_.take_turn(); });
    if (family || !options_.evidence) return family;
    join_proofs(tasks, *path_of(step.evidence), options_.stop);
    for (const CubeTask& task : tasks) std::filesystem::remove(*task.proof);
    return std::nullopt;
  }

  [[nodiscard]] std::optional<std::filesystem::path> path_of(const std::string& name) const {
    return options_.evidence ? std::optional(*options_.evidence / name) : std::nullopt;
  }

  SolverMaker make_;
  const EngineOptions& options_;
  Derivation steps_;
  Shortcuts shortcuts_;
};

EngineResult decide_by_sat(SolverMaker make, const Problem& problem, const EngineOptions& options) {
  return result_of_abandonable([=] { return SatEngine(make, problem, options).decide(); },
                               options.stop);
}

}  // namespace

EngineResult decide_by_cadical(const Problem& problem, const EngineOptions& options) {
  return decide_by_sat(make_cadical, problem, options);
}

EngineResult decide_by_cryptominisat(const Problem& problem, const EngineOptions& options) {
  return decide_by_sat(make_cryptominisat, problem, options);
}

std::optional<std::string> refusal(const Problem& problem) {
  return excess_of([&] { (void)encode::QueryTemplate(problem); });
}

}  // namespace bpds::sat
