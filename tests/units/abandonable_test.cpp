#include "support/backends/abandonable.hpp"

#include <chrono>
#include <cstdlib>
#include <future>
#include <thread>

#include <doctest/doctest.h>
#include <sys/wait.h>
#include <unistd.h>

#include "trusted/util/errors.hpp"

namespace bpds::test {

TEST_CASE("abandoned work counts until it ends, and not in a forked child") {
  backends::run_abandonable([] { CHECK_FALSE(backends::has_abandoned_work()); }, {});
  std::promise<void> release;
  const StopToken stop;
  stop.request("enough");
  CHECK_THROWS_AS(backends::run_abandonable(
                      [released = release.get_future().share()] { released.wait(); }, stop),
                  Stopped);
  CHECK(backends::has_abandoned_work());
  const pid_t child = fork();
  if (child == 0) _exit(backends::has_abandoned_work() ? 1 : 0);
  int status = -1;
  CHECK(waitpid(child, &status, 0) == child);
  CHECK(status == 0);
  release.set_value();
  while (backends::has_abandoned_work()) std::this_thread::yield();
}

TEST_CASE("an exit waits for abandoned work") {
  constexpr int kFromTheWork = 7;
  const pid_t child = fork();
  if (child == 0) {
    const StopToken stop;
    stop.request("enough");
    const auto work = [] {
      while (!backends::has_abandoned_work()) std::this_thread::yield();
      std::this_thread::sleep_for(std::chrono::milliseconds(100));
      _exit(kFromTheWork);
    };
    try {
      backends::run_abandonable(work, stop);
    } catch (const Stopped&) {
      std::exit(0);
    }
  }
  int status = -1;
  CHECK(waitpid(child, &status, 0) == child);
  CHECK(WEXITSTATUS(status) == kFromTheWork);
}

}  // namespace bpds::test
