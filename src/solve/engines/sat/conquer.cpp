#include "solve/engines/sat/conquer.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "support/problem/queries.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/parallel.hpp"

namespace bpds::sat {

CubeSolver::CubeSolver(backends::SolverMaker make, std::vector<CubeTask> tasks,
                       EngineOptions options)
    : make_(make),
      tasks_(std::move(tasks)),
      options_(std::move(options)),
      workers_(std::min<std::size_t>(options_.threads, tasks_.size())) {}

void CubeSolver::work(Worker& worker, const StopToken& turn) {
  while (worker.attempt || (worker.task = next_++) < tasks_.size()) {
    const CubeTask& task = tasks_[worker.task];
    if (!worker.attempt)
      worker.attempt.emplace(make_, task.formula, task.cube, options_, task.proof);
    worker.found = worker.attempt->solve(turn);
    if (worker.found) return turn.request("another cube has a scheme");
    worker.attempt->write_proof();
    worker.attempt.reset();
    turn.progress().set_done(static_cast<double>(++refuted_) / static_cast<double>(tasks_.size()));
    if (next_ < tasks_.size()) turn.throw_if_requested();
  }
}

std::optional<Queries> CubeSolver::run(int space, const StopToken& turn) {
  const StopToken shared = turn.child();
  const auto finder = [&] {
    return std::ranges::find_if(workers_,
                                [](const Worker& each) { return each.found.has_value(); });
  };
  try {
    in_parallel(static_cast<int>(workers_.size()), shared,
                [&](int thread) { work(workers_[thread], shared); });
  } catch (const Stopped&) {
    if (finder() == workers_.end()) throw;
  }
  if (const auto worker = finder(); worker != workers_.end())
    return with_private_bits(*worker->found, tasks_[worker->task].formula.problem.space, space);
  if (refuted_ != tasks_.size()) throw InternalError("a cube was passed over");
  return std::nullopt;
}

}  // namespace bpds::sat
