#include "engines/sat/abandonable.hpp"

#include <atomic>
#include <chrono>
#include <future>
#include <thread>

namespace bpds::sat {
namespace {

std::atomic<int> running = 0;

}  // namespace

void run_abandonable(std::function<void()> work, const StopToken& stop) {
  using std::chrono::milliseconds;
  std::packaged_task<void()> task(std::move(work));
  std::future<void> done = task.get_future();
  ++running;
  std::thread worker([task = std::move(task)]() mutable {
    task();
    --running;
  });
  while (done.wait_for(milliseconds(10)) != std::future_status::ready) {
    if (stop.requested() && done.wait_for(milliseconds(200)) != std::future_status::ready) {
      worker.detach();
      stop.throw_if_requested();
    }
  }
  worker.join();
  done.get();
}

bool has_abandoned_work() { return running > 0; }

}  // namespace bpds::sat
