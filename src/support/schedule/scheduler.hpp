#pragma once

#include <exception>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "support/schedule/timings.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::schedule {

/// Work that can be resumed. A call returns when the work is done, throws Stopped when `turn` is
/// stopped, and throws any other Undecided to give up.
using Task = std::function<void(const StopToken& turn)>;

/// A task that would be of use now.
struct Offer {
  /// Such as "search". The statistics add up the tasks of one kind.
  std::string kind;
  /// What it works on. With the kind, this names the task.
  std::string subject;
  std::string reason;
  /// Called before the first turn, and not interrupted by its end.
  std::function<Task()> start;
  /// Its time is charged to this account, which outlasts it.
  std::string account = kind + " " + subject;
  double share = 1;
  /// It waits as if the account had used so many seconds more.
  double delay = 0;
  /// The part of all time, since it was first offered, that the account gets whatever the shares.
  double reserve = 0;
  Pace pace = kFinePace;
};

/// Gives turns to tasks, one at a time, each on all threads.
class Scheduler {
 public:
  explicit Scheduler(StopToken stop) : stop_(std::move(stop)) {}
  Scheduler(const Scheduler&) = delete;
  Scheduler& operator=(const Scheduler&) = delete;
  ~Scheduler() { drop_all_but({}); }

  /// Drops the tasks that are no longer on offer, and gives one turn to the neediest of the rest.
  /// False if all of those have ended. Throws Stopped if the whole work is stopped.
  bool take_turn(const std::vector<Offer>& offers);

  [[nodiscard]] double seconds_of(const std::string& account) const;
  [[nodiscard]] double seconds() const { return total_; }
  [[nodiscard]] bool has_ended(const Offer& offer) const { return ended_.contains(name_of(offer)); }
  /// What a task threw when it gave up, if it did.
  [[nodiscard]] std::exception_ptr failure_of(const Offer& offer) const;

 private:
  struct Running {
    Task task;
    double seconds = 0;
  };
  struct Account {
    double opened_at = 0;
    double seconds = 0;
  };

  static std::string name_of(const Offer& offer) { return offer.kind + " " + offer.subject; }
  const Offer* neediest(const std::vector<Offer>& offers);
  void drop_all_but(const std::vector<Offer>& offers);

  StopToken stop_;
  std::map<std::string, Running> running_;
  std::map<std::string, std::exception_ptr> ended_;
  std::map<std::string, Account> accounts_;
  double total_ = 0;
};

/// Gives `task` a single turn of so many seconds. False if that was too short.
bool attempt(const std::string& kind, const std::string& subject, const std::string& reason,
             double seconds, const StopToken& stop, const Task& task);

}  // namespace bpds::schedule
