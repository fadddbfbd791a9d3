// The engine `auto`. An engine that can refute runs beside the symmetric one, which only finds
// schemes but does that far sooner: the search starts with the most crowded families, and so is
// slow to meet a scheme. Either answer is right, so the shares of time affect only the speed.
#include "engines/portfolio.hpp"

#include <algorithm>
#include <mutex>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "engines/exhaustive/search.hpp"
#include "engines/sat/formula_engines.hpp"
#include "engines/symmetric/symmetric.hpp"
#include "util/errors.hpp"
#include "util/parallel.hpp"
#include "util/time_slice.hpp"

namespace bpds::engines {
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
      : finder_(finder), stop_(options.stop), threads_(options.threads) {}

  void offer() {
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock || family_ || finder_.has_given_up()) return;
    const double now = seconds_since(start_);
    credit_ = std::min(credit_ + (now - std::exchange(credited_at_, now)) * threads_ * share(),
                       2 * kTurnSeconds);
    if (now < kHeadStartSeconds || credit_ <= 0) return;
    family_ = finder_.look(TimeSlice(stop_, kTurnSeconds, false).stop(), 1);
    credit_ -= seconds_since(start_) - now;
    used_ += seconds_since(start_) - now;
    if (family_) stop_.request("the symmetric engine has found a scheme");
  }

  [[nodiscard]] exhaustive::Family& family() { return family_; }

 private:
  [[nodiscard]] double share() const {
    const StopToken::Progress progress = stop_.progress();
    const bool ends_soon = progress.done && progress.stage_seconds * (1 - *progress.done) <
                                                kSoonSeconds * *progress.done;
    return ends_soon || used_ > kEagerSeconds ? kLateShare : kEagerShare;
  }

  symmetric::Finder& finder_;
  StopToken stop_;
  int threads_;
  std::mutex mutex_;
  Clock::time_point start_ = Clock::now();
  double credited_at_ = 0;
  double credit_ = 0;
  double used_ = 0;
  exhaustive::Family family_;
};

EngineResult beside_search(const Problem& problem, EngineOptions options, symmetric::Finder& finder,
                           std::string& engine) {
  // The search lends out no time while it lists its candidates, which can take many seconds.
  if (const double listing = exhaustive::seconds_to_start(problem); listing > kTurnSeconds * 4) {
    if (auto family =
            finder.look(TimeSlice(options.stop, listing, false).stop(), options.threads)) {
      engine = "symmetric";
      return {std::move(family)};
    }
  }
  options.stop = options.stop.child(true);
  Turns turns(finder, options);
  options.interlude = [&] { turns.offer(); };
  try {
    return exhaustive::decide(problem, options);
  } catch (const Undecided&) {
    if (!turns.family()) throw;
  }
  engine = "symmetric";
  return {std::move(turns.family())};
}

/// A SAT solver cannot pause. With one thread, the two take turns that double in length.
EngineResult beside_solver(const Problem& problem, const EngineOptions& options,
                           symmetric::Finder& finder, std::string& engine) {
  std::optional<EngineResult> decided;
  exhaustive::Family family =
      finder.look(TimeSlice(options.stop, kTurnSeconds, false).stop(), options.threads);
  const auto decide = [&](const StopToken& stop) {
    EngineOptions own = options;
    own.stop = stop;
    own.threads = 1;
    try {
      decided = sat::decide_by_cadical(problem, own);
    } catch (const Undecided&) {
      if (!stop.requested()) throw;
    }
  };
  for (double seconds = 0.5; !family && !decided; seconds *= 2) {
    options.stop.throw_if_requested();
    if (options.threads == 1) {
      family =
          finder.look(TimeSlice(options.stop, std::min(seconds, kEagerSeconds), false).stop(), 1);
      if (!family) decide(TimeSlice(options.stop, seconds, true).stop());
      continue;
    }
    const StopToken both = options.stop.child(true);
    in_parallel(2, both, [&](int side) {
      if (side == 0) decide(both);
      if (side == 1) family = finder.look(both, options.threads - 1);
      if (side == 0 || family) both.request("the other engine has answered");
    });
  }
  if (decided) return *decided;
  engine = "symmetric";
  return {std::move(family)};
}

}  // namespace

EngineResult run_portfolio(const Problem& problem, const EngineOptions& options,
                           std::string& engine) {
  const auto refusal = exhaustive::refusal(problem);
  engine = refusal ? "cadical" : "search";
  std::optional<symmetric::Finder> finder;
  if (!symmetric::refusal(problem)) finder.emplace(problem, options);
  if (!refusal)
    return finder ? beside_search(problem, options, *finder, engine)
                  : exhaustive::decide(problem, options);
  try {
    return finder ? beside_solver(problem, options, *finder, engine)
                  : sat::decide_by_cadical(problem, options);
  } catch (const TooLarge& error) {
    const std::string reason = fmt::format("{}; {}", *refusal, error.what());
    if (!finder) throw TooLarge(reason);
    engine = "symmetric";
    if (auto family =
            finder->look(TimeSlice(options.stop, kLastResortSeconds, true).stop(), options.threads))
      return {std::move(family)};
    options.stop.throw_if_requested();
    throw TooLarge(
        fmt::format("{}; no scheme turned up in {} s, and --engine symmetric looks for longer",
                    reason, kLastResortSeconds));
  }
}

}  // namespace bpds::engines
