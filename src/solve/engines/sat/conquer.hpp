#pragma once

#include <atomic>
#include <deque>
#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "solve/engines/sat/attempt.hpp"

namespace bpds::sat {

/// A cube of one of the formulas in a problem's plan, and where its proof goes, if it gets one.
struct CubeTask {
  Formula formula;
  Cube cube;
  std::optional<std::filesystem::path> proof;
};

/// Solves cubes on all threads. Each gets a solver of its own, so that its proof stands alone.
class CubeSolver {
 public:
  CubeSolver(backends::SolverMaker make, std::vector<CubeTask> tasks, EngineOptions options);

  /// A scheme in `space` bits as soon as a cube is satisfiable, and nothing once all are refuted.
  /// Throws Stopped when `turn` is stopped, and goes on when it is called again.
  std::optional<Queries> run(int space, const StopToken& turn);
  [[nodiscard]] const std::vector<CubeTask>& tasks() const { return tasks_; }

 private:
  struct Worker {
    std::size_t task = 0;
    std::optional<Attempt> attempt;
    std::optional<Queries> found;
  };

  void work(Worker& worker, const StopToken& turn);

  backends::SolverMaker make_;
  std::vector<CubeTask> tasks_;
  EngineOptions options_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> refuted_ = 0;
  std::deque<Worker> workers_;
};

}  // namespace bpds::sat
