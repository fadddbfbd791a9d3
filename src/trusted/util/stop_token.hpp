#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

#include "trusted/util/progress.hpp"

namespace bpds {

class Journal;

/// Tells long computations when to stop. Copies share one state, and every method is safe to call
/// from any thread. It reaches all of a computation, so it also leads to those who watch it.
class StopToken {
 public:
  StopToken() = default;
  explicit StopToken(std::shared_ptr<Journal> journal) : journal_(std::move(journal)) {}

  /// A token that stops with this one, and can also be stopped alone.
  [[nodiscard]] StopToken child() const;
  /// The same, for work whose progress is not shown.
  [[nodiscard]] StopToken silent_child() const;

  /// The first reason given is kept.
  void request(const std::string& reason) const;

  [[nodiscard]] bool requested() const {
    for (const State* state = state_.get(); state != nullptr; state = state->parent.get()) {
      if (state->requested.load(std::memory_order_relaxed)) return true;
    }
    return false;
  }

  /// Throws Stopped, with the reason of the outermost token that has one.
  void throw_if_requested() const;

  [[nodiscard]] Progress& progress() const { return *progress_; }
  /// Null if nobody reads one.
  [[nodiscard]] Journal* journal() const { return journal_.get(); }

 private:
  struct State {
    std::shared_ptr<State> parent;
    std::atomic<bool> requested = false;
    std::mutex mutex;
    std::string reason;
  };
  std::shared_ptr<State> state_ = std::make_shared<State>();
  std::shared_ptr<Progress> progress_ = std::make_shared<Progress>();
  std::shared_ptr<Journal> journal_;
};

}  // namespace bpds
