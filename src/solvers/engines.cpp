#include "solvers/engines.hpp"

#include <future>
#include <thread>

namespace bpds::solvers {
namespace {

std::atomic<int> running_solvers = 0;

}  // namespace

Finding decide(Backend backend, const Problem& problem, const EngineOptions& options) {
  using std::chrono::milliseconds;
  // Everything is captured by value, as the thread may outlive this call.
  std::packaged_task<Finding()> task([=] {
    return backend == Backend::kZ3 ? decide_by_smt(problem, options)
                                   : decide_by_sat(backend, problem, options);
  });
  std::future<Finding> result = task.get_future();
  ++running_solvers;
  std::thread worker([task = std::move(task)]() mutable {
    task();
    --running_solvers;
  });
  while (result.wait_for(milliseconds(10)) != std::future_status::ready) {
    if (options.budget.stopped() &&
        result.wait_for(milliseconds(200)) != std::future_status::ready) {
      worker.detach();
      options.budget.require_running();
    }
  }
  worker.join();
  return result.get();
}

bool has_stragglers() { return running_solvers > 0; }

}  // namespace bpds::solvers
