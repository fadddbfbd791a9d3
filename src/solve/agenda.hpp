#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "schemes/linear/library.hpp"
#include "solve/deduce/published_schemes.hpp"
#include "solve/engines/exhaustive/search.hpp"
#include "solve/findings.hpp"
#include "support/schedule/scheduler.hpp"

namespace bpds::solve {

/// A problem to decide, with what is known around it.
struct Goal {
  Problem problem;
  /// Of the time, against other goals. Goals of one role follow each other, and share accounts.
  double share = 1;
  std::string role = to_string(problem);

  deduce::Reductions reductions = {};
  /// The same question in a smaller class, where a lemma gives one. The engines work on this.
  Problem posed = problem;
  Switches switches = {};
  std::shared_ptr<deduce::BestKnownSchemes> known = {};
  /// A scheme that fits, and needs no list of the sets.
  std::optional<NamedScheme> named = {};
  std::optional<deduce::PublishedScheme> published = {};
  std::optional<linear::Shipped> linear = {};
  /// For each space below its own, the least U that is refuted, if that is of use.
  std::vector<std::optional<int>> refuted = {};
  /// Whether its own search is known not to peel.
  bool is_direct = false;
  /// The largest degree with which a checkpoint has begun that search.
  int begun_degree = 0;
  int seen_version = -1;
};

/// Says which tasks would help to decide a goal, and how much of the time each deserves.
class Agenda {
 public:
  /// All three must outlive it.
  Agenda(const Options& options, Findings& findings, const schedule::Scheduler& scheduler)
      : options_(options), findings_(findings), scheduler_(scheduler) {}

  std::vector<schedule::Offer> offers_for(Goal& goal);
  /// Throws why no task is left for the goal.
  [[noreturn]] void give_up(Goal& goal);

  /// Whether more time for the smaller problems is likely to pay, if so many jobs share the search.
  [[nodiscard]] bool gains_from_premises(Goal& goal, int jobs);
  /// The search of the goal itself, with the strongest premise that is known or may be assumed.
  [[nodiscard]] RefutationStep own_step(Goal& goal);

  /// Whether an engine without evidence has refuted it, so that another must do so again.
  [[nodiscard]] bool lacks_evidence(const Goal& goal) const {
    return unproved_.contains(to_string(goal.posed));
  }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

 private:
  void refresh(Goal& goal) const;
  [[nodiscard]] EngineOptions engine_options(const Goal& goal, const Problem& problem) const;
  /// At least so long, by the forecast of its search; and the same only if that forecast is whole.
  [[nodiscard]] std::optional<double> seconds_left(const Problem& problem) const;
  [[nodiscard]] std::optional<double> known_seconds_left(const Problem& problem) const;
  [[nodiscard]] bool has_scheme(const Goal& goal, const Problem& problem) const;
  [[nodiscard]] std::vector<std::pair<RefutationStep, std::string>> smaller_steps(
      const Goal& goal) const;
  [[nodiscard]] bool is_worthwhile(const Goal& goal, const Problem& smaller) const;

  schedule::Offer engine_offer(Goal& goal, Engine engine, const Problem& problem,
                               std::string reason);
  schedule::Offer search_offer(const Goal& goal, const RefutationStep& step, std::string reason);
  schedule::Offer finder_offer(Goal& goal, const Problem& problem, const schedule::Offer& rival);
  void add_engine(Goal& goal, Engine engine, const std::string& reason,
                  std::vector<schedule::Offer>& offers);
  void add_smaller(Goal& goal, std::vector<schedule::Offer>& offers);

  const Options& options_;
  Findings& findings_;
  const schedule::Scheduler& scheduler_;
  /// The lists of candidates, by all that they depend on, and the latest search of each problem.
  std::map<std::string, std::shared_ptr<exhaustive::ChainStep>> candidates_;
  std::map<std::string, std::shared_ptr<exhaustive::Search>> searches_;
  std::set<std::string> unproved_;
  std::uint64_t nodes_ = 0;
};

}  // namespace bpds::solve
