// Finds the best value of one parameter. By monotonicity the values with a scheme form an interval,
// so it is enough to close the gap between one scheme and one refutation. Steps start from the
// cheap end and grow while they are quick.
#include "solve/optimise.hpp"

#include <algorithm>
#include <cassert>
#include <optional>

#include "deduce/deduce.hpp"
#include "util/time_slice.hpp"

namespace bpds::solve {
namespace {

/// Values are handled as levels 0..last, from the easiest problem to the hardest.
class Optimiser {
 public:
  Optimiser(const Problem& problem, Parameter parameter, const Options& options,
            const Decider& decider, double patience)
      : problem_(problem),
        options_(options),
        decider_(decider),
        patience_(patience),
        result_{{}, parameter},
        last_(last_telling_value(problem, parameter)),
        refuted_(last_ + 1) {}

  Optimum run() {
    deduce_ends();
    // With many probes a formula is large, so probes are counted up from the hard end.
    const bool from_easy_end = result_.parameter != Parameter::kProbes;
    advance(from_easy_end);
    if (is_open()) narrow_far_end(from_easy_end);
    while (is_open() && decide_level(next_level(from_easy_end), std::nullopt)) {
    }
    sum_up();
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool maximising() const { return harder_step(result_.parameter) > 0; }
  [[nodiscard]] int value_at(int level) const { return maximising() ? level : last_ - level; }
  [[nodiscard]] Problem problem_at(int level) const {
    return with_value(problem_, result_.parameter, value_at(level));
  }
  [[nodiscard]] bool is_open() const { return solved_ + 1 < refuted_; }
  [[nodiscard]] int next_level(bool from_easy_end) const {
    return from_easy_end ? solved_ + 1 : refuted_ - 1;
  }

  bool decide_level(int level, std::optional<double> seconds, std::optional<Engine> engine = {}) {
    Options options = options_;
    options.engine = engine.value_or(options.engine);
    std::optional<TimeSlice> slice;
    if (seconds) options.stop = slice.emplace(options_.stop, *seconds, true).stop();
    Answer answer = decider_(problem_at(level), options);
    if (answer.verdict == Verdict::kUnknown) {
      result_.reason = to_string(answer.problem) + " is undecided: " + answer.reason;
      return false;
    }
    const bool exists = answer.verdict == Verdict::kExists;
    assert(exists ? level < refuted_ : level > solved_);
    (exists ? solved_ : refuted_) = level;
    (exists ? result_.possible : result_.impossible) = std::move(answer);
    return true;
  }

  /// The first level in low..high-1 at which `holds` is true, by bisection, or `high`.
  template <typename Predicate>
  static int first_level(int low, int high, Predicate holds) {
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

  /// A chosen engine still decides the levels next to the best value; deduction only bounds the
  /// rest.
  void deduce_ends() {
    const auto settles = [&](int level, Verdict verdict) {
      return deduce::quick_verdict(problem_at(level), options_.switches) == verdict;
    };
    const int first_refuted =
        first_level(0, last_ + 1, [&](int level) { return settles(level, Verdict::kImpossible); });
    int last_solved = first_refuted - 1;
    if (last_solved >= 0 && !settles(last_solved, Verdict::kExists)) {
      last_solved = first_level(0, last_solved,
                                [&](int level) { return !settles(level, Verdict::kExists); }) -
                    1;
    }
    const int margin = options_.engine == Engine::kAuto ? 0 : 1;
    if (first_refuted + margin <= last_)
      decide_level(first_refuted + margin, std::nullopt, Engine::kAuto);
    if (last_solved - margin >= 0) decide_level(last_solved - margin, std::nullopt, Engine::kAuto);
    if (options_.engine != Engine::kAuto) return;
    const auto deduced = [&](int level) {
      Verdict verdict = Verdict::kUnknown;
      failure_of([&] {
        verdict = deduce::verdict_without_engine(
            problem_at(level), {options_.switches, options_.facts}, options_.stop);
      });
      return verdict;
    };
    const int last_known =
        first_level(solved_ + 1, refuted_,
                    [&](int level) { return deduced(level) != Verdict::kExists; }) -
        1;
    if (last_known > solved_) decide_level(last_known, std::nullopt);
    const int first_derived = first_level(
        solved_ + 1, refuted_, [&](int level) { return deduced(level) == Verdict::kImpossible; });
    if (first_derived < refuted_) decide_level(first_derived, std::nullopt);
  }

  /// Goes on until a single step is slow. In a wide interval, a run of quick steps earns longer
  /// ones.
  void advance(bool from_easy_end) {
    constexpr int kSingleSteps = 4;
    constexpr int kNarrowGap = 16;
    for (int streak = 0; is_open(); ++streak) {
      const int gap = refuted_ - solved_ - 1;
      if (streak < kSingleSteps || gap < kNarrowGap || !from_easy_end) {
        if (!decide_level(next_level(from_easy_end), patience_)) return;
        continue;
      }
      const int level = solved_ + std::min(2 << std::min(streak - kSingleSteps, 20), gap / 2);
      if (!decide_level(level, patience_ / 8) || solved_ != level) streak = 0;
    }
  }

  void narrow_far_end(bool from_easy_end) {
    int stuck = next_level(from_easy_end);
    while (is_open() && !options_.stop.requested()) {
      const int far_end = from_easy_end ? refuted_ : solved_;
      const int level = stuck + (far_end - stuck) / 2;
      if (level == stuck || level <= solved_ || level >= refuted_) return;
      if (!decide_level(level, patience_ / 4)) stuck = level;
    }
  }

  void sum_up() {
    const auto problem_of = [](const std::optional<Answer>& answer) {
      return answer ? std::optional(answer->problem) : std::nullopt;
    };
    static_cast<Conclusion&>(result_) =
        conclude({problem_, result_.parameter}, problem_of(result_.possible),
                 problem_of(result_.impossible));
    if (result_.verdict == Verdict::kImpossible) result_.reason = "no value has a scheme";
    if (result_.verdict == Verdict::kExists)
      result_.reason =
          result_.upper ? "" : "every universe has a scheme, as only the empty set is stored";
  }

  const Problem& problem_;
  const Options& options_;
  const Decider& decider_;
  double patience_;
  Optimum result_;
  int last_;
  /// The hardest level known to have a scheme, and the easiest known to have none.
  int solved_ = -1;
  int refuted_;
};

}  // namespace

Optimum optimise(const Problem& problem, Parameter parameter, const Options& options,
                 const Decider& decider, double patience) {
  const auto start = Clock::now();
  Optimum optimum = Optimiser(problem, parameter, options, decider, patience).run();
  optimum.seconds = seconds_since(start);
  return optimum;
}

}  // namespace bpds::solve
