#include "support/backends/abandonable.hpp"

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <functional>
#include <future>
#include <memory>
#include <optional>
#include <thread>
#include <utility>

#include <pthread.h>

#include "trusted/util/thread.hpp"

namespace bpds::backends {
namespace {

std::atomic<int> abandoned_count = 0;

void wait_for_abandoned_work() {
  while (has_abandoned_work()) std::this_thread::sleep_for(std::chrono::milliseconds(5));
}

/// While it lives, an exit of this process waits.
struct Abandoned {
  Abandoned() {
    // A forked child has none of its parent's threads.
    [[maybe_unused]] static const int once =
        pthread_atfork(nullptr, nullptr, [] { abandoned_count = 0; });
    ++abandoned_count;
    // Each time, as a handler runs before the destructors of only those statics that exist by now.
    std::atexit(wait_for_abandoned_work);
  }
  ~Abandoned() { --abandoned_count; }
};

struct AbandonableTask {
  /// It comes first, so that it outlives what the work owns.
  std::optional<Abandoned> mark;
  std::packaged_task<void()> run;
};

}  // namespace

void run_abandonable(std::function<void()> work, const StopToken& stop) {
  using std::chrono::milliseconds;
  // Z3 does not stop while it parses, and then takes a gigabyte a second.
  constexpr milliseconds kGrace(50);
  const auto task = std::make_shared<AbandonableTask>();
  task->run = std::packaged_task<void()>(std::move(work));
  std::future<void> done = task->run.get_future();
  Thread worker([task] { task->run(); });
  while (done.wait_for(milliseconds(10)) != std::future_status::ready) {
    if (stop.requested() && done.wait_for(kGrace) != std::future_status::ready) {
      task->mark.emplace();
      worker.detach();
      stop.throw_if_requested();
    }
  }
  done.get();
}

bool has_abandoned_work() { return abandoned_count > 0; }

}  // namespace bpds::backends
