// An engine that can refute runs beside the symmetric one, which only finds schemes but does that
// far sooner. The search starts with the most crowded families, and so is slow to meet a scheme.
#include "solve/portfolio.hpp"

#include <algorithm>
#include <mutex>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "core/errors.hpp"
#include "core/parallel.hpp"
#include "search/search.hpp"
#include "solve/time_slice.hpp"
#include "solvers/engines.hpp"
#include "symmetric/symmetric.hpp"

namespace bpds::solve {
namespace {

constexpr double kHeadStartSeconds = 0.05;
constexpr double kTurnSeconds = 0.05;
/// The symmetric engine gets half of the threads' time at first, or a small share while the search
/// expects to end soon, or once it has had kEagerSeconds.
constexpr double kEagerShare = 0.5;
constexpr double kLateShare = 0.06;
constexpr double kEagerSeconds = 30;
constexpr double kSoonSeconds = 20;
/// When no engine can refute, it gets this long before the problem is refused.
constexpr double kLastResortSeconds = 3;

/// Gives the symmetric engine turns on the search's threads.
class Turns {
 public:
  Turns(symmetric::Finder& finder, const EngineOptions& options)
      : finder_(finder), budget_(options.budget), threads_(options.threads) {}

  void offer() {
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock || family_ || finder_.has_given_up()) return;
    const double now = seconds_since(start_);
    credit_ = std::min(credit_ + (now - std::exchange(credited_at_, now)) * threads_ * share(),
                       2 * kTurnSeconds);
    if (now < kHeadStartSeconds || credit_ <= 0) return;
    family_ = finder_.look(TimeSlice(budget_, kTurnSeconds, false).budget(), 1);
    credit_ -= seconds_since(start_) - now;
    used_ += seconds_since(start_) - now;
    if (family_) budget_.stop("the symmetric engine has found a scheme");
  }

  [[nodiscard]] search::Family& family() { return family_; }

 private:
  [[nodiscard]] double share() const {
    const Budget::Progress progress = budget_.progress();
    const bool ends_soon = progress.done && progress.stage_seconds * (1 - *progress.done) <
                                                kSoonSeconds * *progress.done;
    return ends_soon || used_ > kEagerSeconds ? kLateShare : kEagerShare;
  }

  symmetric::Finder& finder_;
  Budget budget_;
  int threads_;
  std::mutex mutex_;
  Clock::time_point start_ = Clock::now();
  double credited_at_ = 0;
  double credit_ = 0;
  double used_ = 0;
  search::Family family_;
};

Finding beside_search(const Problem& problem, EngineOptions options, symmetric::Finder& finder,
                      std::string& engine) {
  options.budget = options.budget.part(true);
  Turns turns(finder, options);
  options.interlude = [&] { turns.offer(); };
  try {
    return search::decide(problem, options);
  } catch (const Undecided&) {
    if (!turns.family()) throw;
  }
  engine = "symmetric";
  return {std::move(turns.family())};
}

/// A SAT solver cannot pause. With one thread, the two take turns that double in length.
Finding beside_solver(const Problem& problem, const EngineOptions& options,
                      symmetric::Finder& finder, std::string& engine) {
  std::optional<Finding> decided;
  search::Family family =
      finder.look(TimeSlice(options.budget, kTurnSeconds, false).budget(), options.threads);
  const auto decide = [&](const Budget& budget) {
    EngineOptions own = options;
    own.budget = budget;
    own.threads = 1;
    try {
      decided = solvers::decide(solvers::Backend::kCadical, problem, own);
    } catch (const Undecided&) {
      if (!budget.stopped()) throw;
    }
  };
  for (double seconds = 0.5; !family && !decided; seconds *= 2) {
    options.budget.require_running();
    if (options.threads == 1) {
      family = finder.look(
          TimeSlice(options.budget, std::min(seconds, kEagerSeconds), false).budget(), 1);
      if (!family) decide(TimeSlice(options.budget, seconds, true).budget());
      continue;
    }
    const Budget both = options.budget.part(true);
    in_parallel(2, both, [&](int side) {
      if (side == 0) decide(both);
      if (side == 1) family = finder.look(both, options.threads - 1);
      if (side == 0 || family) both.stop("the other engine has answered");
    });
  }
  if (decided) return *decided;
  engine = "symmetric";
  return {std::move(family)};
}

}  // namespace

Finding run_portfolio(const Problem& problem, const EngineOptions& options, std::string& engine) {
  const auto refusal = search::refusal(problem);
  engine = refusal ? "cadical" : "search";
  std::optional<symmetric::Finder> finder;
  if (!symmetric::refusal(problem)) finder.emplace(problem, options);
  if (!refusal)
    return finder ? beside_search(problem, options, *finder, engine)
                  : search::decide(problem, options);
  try {
    return finder ? beside_solver(problem, options, *finder, engine)
                  : solvers::decide(solvers::Backend::kCadical, problem, options);
  } catch (const TooLarge& error) {
    const std::string reason = fmt::format("{}; {}", *refusal, error.what());
    if (!finder) throw TooLarge(reason);
    engine = "symmetric";
    if (auto family = finder->look(TimeSlice(options.budget, kLastResortSeconds, true).budget(),
                                   options.threads))
      return {std::move(family)};
    options.budget.require_running();
    throw TooLarge(
        fmt::format("{}; no scheme turned up in {} s, and --engine symmetric looks for longer",
                    reason, kLastResortSeconds));
  }
}

}  // namespace bpds::solve
