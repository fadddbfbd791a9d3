// The search refutes fastest wherever it fits, but it starts with the most crowded families and so
// can be slow to meet a scheme. Scouts look for one beside it, on a small share of the time.
#include "solve/portfolio.hpp"

#include <fmt/core.h>

#include <array>
#include <future>

#include "core/errors.hpp"
#include "search/search.hpp"
#include "solve/time_slice.hpp"
#include "solvers/engines.hpp"

namespace bpds::solve {
namespace {

constexpr double kHeadStartSeconds = 0.25;
/// The scouts rest this many times as long as they worked, and then work twice as long as before.
constexpr double kRestFactor = 4;
constexpr double kFirstScoutSeconds = 0.5;
/// With one thread, the scouts get this one turn.
constexpr double kOnlyScoutSeconds = 2;

struct Scouted {
  std::string engine;
  std::vector<Query> queries;
};

struct Scout {
  std::string_view engine;
  std::optional<std::vector<Query>> (*look)(const Problem&, const EngineOptions&);
};

constexpr std::array kScouts{
    Scout{"search", search::scout},
    Scout{"cadical",
          [](const Problem& problem, const EngineOptions& options) {
            return solvers::decide(solvers::Backend::kCadical, problem, options).queries;
          }},
};

std::optional<Scouted> send_scouts(const Problem& problem, EngineOptions options,
                                   const Budget& budget, double seconds) {
  options.evidence.reset();
  options.threads = 1;
  for (const Scout& scout : kScouts) {
    const TimeSlice slice(budget, seconds, false);
    options.budget = slice.budget();
    try {
      if (auto queries = scout.look(problem, options))
        return Scouted{std::string(scout.engine), std::move(*queries)};
    } catch (const Undecided&) {
      continue;
    }
  }
  return std::nullopt;
}

/// False if the budget ends first.
bool rest(const Budget& budget, double seconds) {
  const auto start = Clock::now();
  while (!budget.stopped() && seconds_since(start) < seconds)
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  return !budget.stopped();
}

std::optional<Scouted> scout_until_stopped(const Problem& problem, EngineOptions options) {
  double seconds = kFirstScoutSeconds;
  for (double pause = kHeadStartSeconds; rest(options.budget, pause);
       seconds *= 2, ++options.seed) {
    if (auto scouted = send_scouts(problem, options, options.budget, seconds)) {
      options.budget.stop("a scout found a scheme");
      return scouted;
    }
    pause = kRestFactor * seconds * kScouts.size();
  }
  return std::nullopt;
}

Finding adopt(Scouted scouted, std::string& engine) {
  engine = scouted.engine;
  return {std::move(scouted.queries)};
}

Finding search_beside_scouts(const Problem& problem, EngineOptions options, std::string& engine) {
  options.budget = options.budget.part(true);
  auto scouts = std::async(std::launch::async, scout_until_stopped, problem, options);
  try {
    Finding finding = search::decide(problem, options);
    options.budget.stop("the search has ended");
    return finding;
  } catch (...) {
    options.budget.stop("the search has ended");
    if (auto scouted = scouts.get()) return adopt(std::move(*scouted), engine);
    throw;
  }
}

Finding search_around_scouts(const Problem& problem, const EngineOptions& options,
                             std::string& engine) {
  try {
    const TimeSlice slice(options.budget, kOnlyScoutSeconds, true);
    EngineOptions first_try = options;
    first_try.budget = slice.budget();
    return search::decide(problem, first_try);
  } catch (const Undecided&) {
    options.budget.require_running();
  }
  if (auto scouted = send_scouts(problem, options, options.budget, kOnlyScoutSeconds))
    return adopt(std::move(*scouted), engine);
  return search::decide(problem, options);
}

}  // namespace

Finding run_portfolio(const Problem& problem, const EngineOptions& options, std::string& engine) {
  const auto refusal = search::refusal(problem);
  engine = refusal ? "cadical" : "search";
  if (!refusal)
    return options.threads > 1 ? search_beside_scouts(problem, options, engine)
                               : search_around_scouts(problem, options, engine);
  try {
    return solvers::decide(solvers::Backend::kCadical, problem, options);
  } catch (const TooLarge& error) {
    throw TooLarge(fmt::format("{}; {}", *refusal, error.what()));
  }
}

}  // namespace bpds::solve
