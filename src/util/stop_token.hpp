#pragma once

#include <atomic>
#include <chrono>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace bpds {

/// Tells long computations when to stop, and carries their progress back. Copies share one state,
/// and every method is safe to call from any thread.
class StopToken {
 public:
  struct Progress {
    std::string stage;
    double stage_seconds = 0;
    /// An estimate of the share of this stage that is done.
    std::optional<double> done;
    /// An estimate of how long the whole stage takes, or 0.
    double expected_seconds = 0;
  };

  StopToken();

  /// A token that stops with this one, and can also be stopped alone. It has its own progress
  /// unless `reports` is true.
  [[nodiscard]] StopToken child(bool reports) const;

  /// The same with shared progress, for work whose remarks are of no interest to the user.
  [[nodiscard]] StopToken quiet_child() const;

  /// The first reason given is kept.
  void request(const std::string& reason) const;

  [[nodiscard]] bool requested() const {
    for (const State* state = state_.get(); state != nullptr; state = state->parent.get()) {
      if (state->requested.load(std::memory_order_relaxed)) return true;
    }
    return false;
  }

  /// Throws Undecided, with the reason, once stopped.
  void throw_if_requested() const;

  void begin_stage(const std::string& stage) const;
  void add_done(double share) const;
  void set_done(double share) const { report_->done = share; }
  void set_expected(double seconds) const { report_->expected = seconds; }
  [[nodiscard]] Progress progress() const;

  /// Leaves a line for the user, such as why work is done again. It reaches the outermost stop
  /// token.
  void remark(const std::string& line) const;
  [[nodiscard]] std::vector<std::string> take_remarks() const;

 private:
  struct State {
    std::shared_ptr<State> parent;
    std::atomic<bool> requested = false;
    std::mutex mutex;
    std::string reason;
    std::vector<std::string> remarks;
    bool is_quiet = false;
  };
  struct Report {
    std::mutex mutex;
    std::string stage;
    std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
    std::atomic<double> done = 0;
    std::atomic<double> expected = 0;
  };

  std::shared_ptr<State> state_;
  std::shared_ptr<Report> report_;
};

}  // namespace bpds
