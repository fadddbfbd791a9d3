// Finds the best value of one parameter. By monotonicity the values with a scheme form an interval,
// so it is enough to close the gap between one scheme and one refutation. The next value at the
// cheap end is always a goal. While that is slow, the far end and the middle are goals too, and
// every new fact is tried on both ends, so a stop leaves the best interval that is known.
#include "solve/optimise.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "solve/run.hpp"
#include "support/problem/names.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::solve {
namespace {

/// The first level in low..high-1 at which `holds` is true, by bisection, or `high`.
template <typename Predicate>
int first_level(int low, int high, Predicate holds) {
  while (low < high) {
    const int middle = low + (high - low) / 2;
    if (holds(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

/// Values are handled as levels 0..last, from the easiest problem to the hardest.
class Optimiser {
 public:
  Optimiser(const Problem& problem, const Options& options,
            const std::function<void(const Answer&)>& on_answer, Optimum& result)
      : problem_(problem),
        options_(options),
        on_answer_(on_answer),
        result_(result),
        run_(options) {}

  void close_gap() {
    deduce_ends();
    for (int version = run_.version(); is_open();) {
      if (std::exchange(version, run_.version()) != run_.version() && is_automatic())
        derive_far_end(run_);
      if (!is_open()) break;
      undecided_ = problem_at(near_level());
      const std::vector<Goal*> goals = choose_goals();
      if (std::ranges::any_of(goals, [&](Goal* goal) { return settle(run_, *goal); })) continue;
      try {
        run_.take_turn(goals);
      } catch (const TooLarge&) {
        // The symmetric engine gets only a few seconds, so it might do more.
        is_stuck_ = engines::info(Engine::kSymmetric).refusal(*undecided_).has_value();
        throw;
      }
    }
  }

  /// The problem that it was deciding when it ended, if any.
  [[nodiscard]] const std::optional<Problem>& undecided() const { return undecided_; }
  /// Whether that is past the limits of every engine.
  [[nodiscard]] bool is_stuck() const { return is_stuck_; }

 private:
  [[nodiscard]] int value_at(int level) const {
    return harder_step(result_.parameter) > 0 ? level : last_ - level;
  }
  [[nodiscard]] Problem problem_at(int level) const {
    return with_value(problem_, result_.parameter, value_at(level));
  }
  [[nodiscard]] bool is_automatic() const { return options_.engine == Engine::kAuto; }
  [[nodiscard]] bool is_open() const { return solved_ + 1 < refuted_; }
  /// With many probes a formula is large, so probes are counted up from the hard end.
  [[nodiscard]] bool starts_easy() const { return result_.parameter != Parameter::kProbes; }
  [[nodiscard]] int near_level() const { return starts_easy() ? solved_ + 1 : refuted_ - 1; }

  bool settle(Run& run, Goal& goal) {
    std::optional<Answer> answer = run.settle(goal);
    if (!answer) return false;
    const int level = value_at(value_of(goal.problem, result_.parameter));
    assert(solved_ < level && level < refuted_);
    const bool exists = answer->verdict == Verdict::kExists;
    if (exists == starts_easy()) stepped_at_ = run_.seconds();
    streak_ = exists ? streak_ + 1 : 0;
    (exists ? solved_ : refuted_) = level;
    if (on_answer_) on_answer_(*answer);
    (exists ? result_.possible : result_.impossible) = std::move(answer);
    return true;
  }

  /// With an effort, it takes a scheme of that kind, even if one of another kind fits.
  void settle(Run& run, int level, std::optional<Run::Effort> effort = {}) {
    if (level <= solved_ || level >= refuted_) return;
    undecided_ = problem_at(level);
    Goal goal = run.goal_for(problem_at(level));
    if (!effort || run.knows_scheme(goal, *effort)) settle(run, goal);
    undecided_.reset();
  }

  /// Each of these moves one end as far as `run` knows without an engine, less a margin.
  void derive_far_end(Run& run, int margin = 0) {
    undecided_.reset();
    const auto is_refuted = [&](int level) {
      return deduce::grounds_against(problem_at(level), run.knowledge()).has_value();
    };
    if (is_open() && is_refuted(refuted_ - 1))
      settle(run, first_level(solved_ + 1, refuted_ - 1, is_refuted) + margin);
  }

  void derive_near_end(Run& run, Run::Effort effort, int margin = 0) {
    const auto is_unknown = [&](int level) {
      Goal goal{problem_at(level)};
      return !run.knows_scheme(goal, effort);
    };
    if (!is_open() || is_unknown(solved_ + 1)) return;
    const int first_unknown =
        is_unknown(refuted_ - 1) ? first_level(solved_ + 1, refuted_ - 1, is_unknown) : refuted_;
    settle(run, first_unknown - 1 - margin, effort);
  }

  /// The cheapest come first, so that a stop leaves the best of them. A chosen engine still decides
  /// the levels next to the best value; deduction only bounds the rest.
  void deduce_ends() {
    if (is_automatic()) {
      derive_near_end(run_, Run::kNamed);
      derive_far_end(run_);
      derive_near_end(run_, Run::kQuick);
      derive_near_end(run_, Run::kAny);
    } else {
      Options automatic = options_;
      automatic.engine = Engine::kAuto;
      automatic.switches.constructions = false;
      Run lemmas(automatic);
      derive_near_end(lemmas, Run::kNamed, 1);
      derive_far_end(lemmas, 1);
    }
    streak_ = 0;
  }

  std::vector<Goal*> choose_goals() {
    const int gap = refuted_ - solved_ - 1;
    const double waited = run_.seconds() - stepped_at_;
    if (waited > schedule::kLeapSeconds) streak_ = 0;
    std::map<int, std::string> roles{{near_level(), ""}};
    if (starts_easy() && streak_ >= schedule::kSingleSteps && gap >= schedule::kWideInterval) {
      roles.emplace(
          solved_ + std::min(2 << std::min(streak_ - schedule::kSingleSteps, 20), gap / 2), "");
    } else if (waited > schedule::kPatienceSeconds) {
      roles.emplace(starts_easy() ? refuted_ - 1 : solved_ + 1, "at the far end");
      if (gap >= schedule::kWideInterval) roles.emplace(solved_ + 1 + gap / 2, "in the middle");
    }
    std::erase_if(goals_, [&](const auto& entry) { return !roles.contains(entry.first); });
    std::vector<Goal*> goals;
    for (const auto& [level, role] : roles) {
      auto goal = goals_.find(level);
      if (goal == goals_.end())
        goal = goals_.emplace(level, run_.goal_for(problem_at(level))).first;
      goal->second.share = role.empty() ? 1 : schedule::kFarShare;
      goal->second.role = role.empty() ? to_string(goal->second.problem) : role;
      goals.push_back(&goal->second);
    }
    if (!starts_easy()) std::ranges::reverse(goals);
    return goals;
  }

  const Problem& problem_;
  const Options& options_;
  const std::function<void(const Answer&)>& on_answer_;
  Optimum& result_;
  std::map<int, Goal> goals_;
  Run run_;
  std::optional<Problem> undecided_;
  bool is_stuck_ = false;
  int last_ = last_telling_value(problem_, result_.parameter).value_or(limits::kParameter);
  /// The hardest level known to have a scheme, and the easiest known to have none.
  int solved_ = -1;
  int refuted_ = last_ + 1;
  /// The quick steps in a row at the near end, and the run's time at the last one.
  int streak_ = 0;
  double stepped_at_ = 0;
};

}  // namespace

Optimum optimise(const Problem& problem, Parameter parameter, const Options& options,
                 const std::function<void(const Answer&)>& on_answer) {
  const auto start = Clock::now();
  Optimum optimum{{}, parameter, problem};
  Optimiser optimiser(problem, options, on_answer, optimum);
  if (const auto failure = failure_of(options.stop, [&] { optimiser.close_gap(); })) {
    const std::optional<Problem>& undecided = optimiser.undecided();
    optimum.reason = undecided ? to_string(*undecided) + " is undecided: " + *failure : *failure;
    if (optimiser.is_stuck() && options.engine == Engine::kAuto)
      optimum.reason.insert(0, kNoEngineNarrows);
  } else {
    optimum.reason = fmt::format("the answer may be past the limit of {} on {}", limits::kParameter,
                                 letter_of(parameter));
  }
  const auto problem_of = [](const std::optional<Answer>& answer) {
    return answer ? std::optional(answer->problem) : std::nullopt;
  };
  static_cast<Conclusion&>(optimum) =
      conclude({problem, parameter}, problem_of(optimum.possible), problem_of(optimum.impossible));
  if (optimum.verdict == Verdict::kImpossible) optimum.reason = "no value has a scheme";
  if (optimum.verdict == Verdict::kExists)
    optimum.reason =
        optimum.upper ? "" : "every universe has a scheme, as only the empty set is stored";
  optimum.seconds = seconds_since(start);
  return optimum;
}

}  // namespace bpds::solve
