#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <utility>

#include "trusted/util/timing.hpp"

namespace bpds {

/// How far a computation has come. Every method is safe to call from any thread.
class Progress {
 public:
  struct Snapshot {
    std::string stage;
    double stage_seconds = 0;
    /// An estimate of the share of this stage that is done.
    std::optional<double> done;
    /// An estimate of how long the rest of it takes, or 0.
    double seconds_left = 0;
  };

  void begin_stage(const std::string& stage) {
    const std::scoped_lock lock(mutex_);
    stage_ = stage;
    started_ = Clock::now();
    done_ = 0;
    left_ = 0;
    if (listener_) listener_(stage);
  }
  void add_done(double share) { done_ += share; }
  void set_done(double share) { done_ = share; }
  void set_seconds_left(double seconds) { left_ = seconds; }

  /// `listener` gets each stage that begins from now on.
  void listen(std::function<void(const std::string&)> listener) {
    const std::scoped_lock lock(mutex_);
    listener_ = std::move(listener);
  }

  [[nodiscard]] Snapshot snapshot() const {
    const std::scoped_lock lock(mutex_);
    const double done = done_;
    return {stage_, seconds_since(started_), done > 0 ? std::optional(done) : std::nullopt, left_};
  }

 private:
  mutable std::mutex mutex_;
  std::string stage_;
  Clock::time_point started_ = Clock::now();
  std::function<void(const std::string&)> listener_;
  std::atomic<double> done_ = 0;
  std::atomic<double> left_ = 0;
};

}  // namespace bpds
