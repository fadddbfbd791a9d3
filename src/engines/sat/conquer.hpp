#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>

#include "engines/sat/attempt.hpp"

namespace bpds::sat {

/// A cube of one of the formulas in a problem's plan, and where its proof goes, if it gets one.
struct CubeTask {
  Formula formula;
  Cube cube;
  std::optional<std::filesystem::path> proof;
};

/// Is called when a solver has used up a turn of so many seconds; the next is twice as long. It may
/// end the work, with a scheme for the whole problem or by throwing.
using BetweenTurns = std::function<Family(double seconds)>;

/// Solves the tasks on all threads, and gives a scheme for `whole` as soon as one is satisfiable.
Family solve_tasks(SolverMaker make, const Problem& whole, std::span<const CubeTask> tasks,
                   const EngineOptions& options, const BetweenTurns& between = {});

}  // namespace bpds::sat
