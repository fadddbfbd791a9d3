// The engines `cadical` and `cms`. They solve the formulas of the plan from the largest down, so
// that a scheme is met before any premise is paid for. A formula that takes long is cut into cubes
// for the threads.
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "solve/engines/sat/cubes.hpp"
#include "solve/engines/sat/formula_engines.hpp"
#include "solve/engines/sat/formula_plan.hpp"
#include "support/backends/abandonable.hpp"
#include "support/schedule/timings.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::sat {
namespace {

constexpr int kCubesPerThread = 16;

class SatEngine {
 public:
  SatEngine(backends::SolverMaker make, const Problem& problem, EngineOptions options)
      : make_(make),
        options_(std::move(options)),
        steps_(plan_formulas(problem, options_.switches)),
        open_(steps_.size()) {}

  EngineResult run(const StopToken& turn) {
    for (; open_ > 0 && has_formula(steps_[open_ - 1]); --open_) {
      const RefutationStep& step = steps_[open_ - 1];
      turn.progress().begin_stage(
          (make_ == backends::make_cadical ? "CaDiCaL on " : "CryptoMiniSat on ") +
          to_string(step.problem));
      prepare(step);
      if (auto queries = solver_->run(steps_.back().problem.space, turn))
        return {std::move(queries)};
      if (options_.evidence) write_evidence(step);
      solver_.reset();
    }
    return {std::nullopt, steps_};
  }

 private:
  void prepare(const RefutationStep& step) {
    const Formula formula = formula_of(step);
    if (!solver_) {
      solver_.emplace(make_, std::vector{CubeTask{formula, {}, path_of(step.evidence)}}, options_);
      started_ = Clock::now();
      is_cut_ = false;
    }
    if (is_cut_ || !options_.switches.cubes || options_.threads == 1 ||
        seconds_since(started_) < schedule::kWholeFormulaSeconds)
      return;
    solver_.reset();
    std::vector<CubeTask> tasks;
    for (const Cube& cube : cubes_of(formula, kCubesPerThread * options_.threads, options_.stop))
      tasks.push_back({formula, cube, path_of(fmt::format("cube-{}.lrat", tasks.size()))});
    solver_.emplace(make_, std::move(tasks), options_);
    is_cut_ = true;
  }

  void write_evidence(const RefutationStep& step) const {
    write_formula(step, *options_.evidence, options_.stop);
    if (!is_cut_) return;
    join_proofs(solver_->tasks(), *path_of(step.evidence), options_.stop);
    for (const CubeTask& task : solver_->tasks()) std::filesystem::remove(*task.proof);
  }

  [[nodiscard]] std::optional<std::filesystem::path> path_of(const std::string& name) const {
    return options_.evidence ? std::optional(*options_.evidence / name) : std::nullopt;
  }

  backends::SolverMaker make_;
  EngineOptions options_;
  Derivation steps_;
  /// The steps before this one are still to be refuted.
  std::size_t open_;
  std::optional<CubeSolver> solver_;
  Clock::time_point started_;
  bool is_cut_ = false;
};

}  // namespace

Decider start_formulas(backends::SolverMaker make, const Problem& problem,
                       const EngineOptions& options) {
  return [engine = std::make_shared<SatEngine>(make, problem, options),
          stop = options.stop](const StopToken& turn) {
    return backends::result_of_abandonable([engine, turn] { return engine->run(turn); }, stop);
  };
}

std::optional<std::string> refusal(const Problem& problem) {
  return excess_of([&] { (void)encode::QueryTemplate(problem); });
}

}  // namespace bpds::sat
