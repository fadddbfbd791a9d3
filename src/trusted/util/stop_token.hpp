#pragma once

#include <atomic>
#include <chrono>
#include <map>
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
    /// An estimate of how long the rest of it takes, or 0.
    double seconds_left = 0;
  };

  /// What one kind of work has cost.
  struct Tally {
    int tasks = 0;
    int turns = 0;
    double seconds = 0;
  };

  StopToken();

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

  void begin_stage(const std::string& stage) const;
  void add_done(double share) const;
  void set_done(double share) const { report_->done = share; }
  void set_seconds_left(double seconds) const { report_->left = seconds; }
  [[nodiscard]] Progress progress() const;

  /// Leaves a line for the user, such as why work is done again.
  void remark(const std::string& line) const;
  [[nodiscard]] std::vector<std::string> take_remarks() const;

  /// The same, for a line that only -v shows.
  void trace(const std::string& line) const;
  void be_verbose() const { journal_->is_verbose = true; }

  void add_cost(const std::string& kind, const Tally& cost) const;
  [[nodiscard]] std::map<std::string, Tally> costs() const;

 private:
  struct State {
    std::shared_ptr<State> parent;
    std::atomic<bool> requested = false;
    std::mutex mutex;
    std::string reason;
  };
  /// A token shares this with all its descendants.
  struct Journal {
    std::mutex mutex;
    std::vector<std::string> remarks;
    std::map<std::string, Tally> costs;
    std::atomic<bool> is_verbose = false;
    std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
  };
  struct Report {
    std::mutex mutex;
    std::string stage;
    std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
    std::atomic<double> done = 0;
    std::atomic<double> left = 0;
  };

  std::shared_ptr<State> state_;
  std::shared_ptr<Report> report_;
  std::shared_ptr<Journal> journal_;
};

}  // namespace bpds
