#pragma once

#include <optional>
#include <vector>

#include "solve/agenda.hpp"

namespace bpds::solve {

/// The work on one question: its goals share the facts, the tasks and the scheduler.
class Run {
 public:
  /// Throws InputError for options that contradict each other.
  explicit Run(const Options& options);

  [[nodiscard]] deduce::Knowledge knowledge() const { return findings_.knowledge(); }
  [[nodiscard]] int version() const { return findings_.version(); }
  [[nodiscard]] double seconds() const { return scheduler_.seconds(); }

  [[nodiscard]] Goal goal_for(const Problem& problem) const;
  /// Which of the known schemes count. Each kind takes in those before it, and costs more to check.
  enum Effort { kNamed, kQuick, kAny };
  /// Whether a scheme is known for it, without an engine and without building that scheme.
  [[nodiscard]] bool knows_scheme(Goal& goal, Effort effort = kAny);
  /// The checked answer, if what is known now gives one.
  std::optional<Answer> settle(Goal& goal);
  /// Gives a turn to one task of these goals. If the first has none left, it throws why.
  void take_turn(const std::vector<Goal*>& goals);

  /// The steps that so many jobs should search. It looks for strong premises for about the time of
  /// a few jobs. Nothing if the problem needs no search.
  Derivation plan(const Problem& problem, int jobs);

 private:
  /// These three look for a scheme that needs no list of the sets, and leave it in the goal.
  bool finds_named(Goal& goal) const;
  bool finds_published(Goal& goal) const;
  bool finds_linear(Goal& goal) const;
  /// The same for the scheme that a certificate among the facts describes.
  void take_from_facts(Goal& goal) const;
  /// Each gives `answer` that scheme, once it has passed the checker.
  void answer_by(const NamedScheme& scheme, Answer& answer) const;
  void answer_by(linear::Shipped family, Answer& answer) const;
  std::optional<Queries> known_queries(Goal& goal, Answer& answer);
  [[nodiscard]] std::optional<deduce::Grounds> grounds_against(const Goal& goal) const;

  Options options_;
  Findings findings_{options_};
  schedule::Scheduler scheduler_{options_.stop};
  Agenda agenda_{options_, findings_, scheduler_};
  Clock::time_point answered_at_ = Clock::now();
};

}  // namespace bpds::solve
