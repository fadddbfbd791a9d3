#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <utility>

#include "trusted/util/thread.hpp"

namespace bpds {

using Clock = std::chrono::steady_clock;

inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// Calls `tick` on its own thread once every `period`, until it is destroyed.
class Ticker {
 public:
  Ticker(std::chrono::milliseconds period, std::function<void()> tick)
      : thread_([this, period, tick = std::move(tick)] {
          while (!ends_within(period)) tick();
        }) {}
  ~Ticker() {
    const std::scoped_lock lock(mutex_);
    has_ended_ = true;
    ended_.notify_one();
  }

 private:
  bool ends_within(std::chrono::milliseconds period) {
    std::unique_lock lock(mutex_);
    return ended_.wait_for(lock, period, [&] { return has_ended_; });
  }

  std::mutex mutex_;
  std::condition_variable ended_;
  bool has_ended_ = false;
  Thread thread_;
};

}  // namespace bpds
