// The engine `symmetric`. Good schemes tend to be symmetric, and a prescribed group leaves only one
// free query for each orbit. So the engine draws one small group after another, and looks for a
// scheme under it by annealing or by joining orbits. It also improves schemes for smaller spaces,
// whose sums and products may do. A failure shows nothing, so it never refutes.
#include "solve/engines/symmetric/symmetric.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <fmt/format.h>

#include "solve/deduce/best_known_schemes.hpp"
#include "solve/deduce/seeds.hpp"
#include "solve/engines/symmetric/annealer.hpp"
#include "solve/engines/symmetric/codewords.hpp"
#include "solve/engines/symmetric/cover_free.hpp"
#include "solve/engines/symmetric/orbit_search.hpp"
#include "support/util/limits.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/parallel.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::symmetric {
namespace {

constexpr int kLeastPatience = 100;
/// Listing the queries takes as long as many rounds of annealing.
constexpr double kSecondsBeforeListing = 0.1;
/// Annealing is worth its time up to these sizes. Larger schemes come from sums and products.
constexpr int kMostAnnealedBits = 64;
constexpr std::int64_t kMostAnnealedSets = 50'000;
constexpr int kMostAnnealedUniverse = 1'000;

bool can_probe(const Problem& problem) { return widest_query(problem) > 0; }

bool is_worth_annealing(const Problem& part) {
  return part.space <= kMostAnnealedBits && part.universe <= kMostAnnealedUniverse &&
         can_probe(part) && count_sets(part.universe, part.capacity) <= kMostAnnealedSets &&
         !sets_outnumber_memories(part);
}

/// With capacity 0 one query serves all elements, and any query that this engine makes will do.
Problem searched_problem(const Problem& problem) {
  if (const auto reason = refusal(problem)) throw TooLarge(*reason);
  Problem searched = exhaustive::with_distinct_queries(problem);
  searched.capacity = std::max(searched.capacity, 1);
  return searched;
}

std::int64_t most_rounds(const Problem& problem) {
  if (!can_probe(problem) || sets_outnumber_memories(problem)) return 0;
  return std::int64_t{1} << std::clamp(4 * problem.space - 4, 8, 28);
}

class Finder {
 public:
  Finder(const Problem& problem, const EngineOptions& options);

  EngineResult look(const StopToken& turn);

 private:
  /// What a round works on: the problem itself, by annealing, by listing its orbits, as a code or
  /// as a family of sets; one element more than the best known scheme, starting from that; a part
  /// whose sum with a known scheme would do; or one more element in a small or a middling space.
  enum Aim { kWhole, kOrbits, kCodewords, kFamily, kKnown, kPart, kSmall, kMiddling, kAims };

  /// One thread's work on one symmetry.
  struct Round {
    Random random;
    Aim aim = kWhole;
    Problem part = {};
    int patience = 0;
    std::unique_ptr<Annealer> annealer = {};
  };

  void work(Round& round, const StopToken& stop);
  void begin(Round& round, const StopToken& stop);
  void begin_from_known(Round& round);
  [[nodiscard]] bool is_open(Aim aim) const;
  static double share_of(Aim aim);
  [[nodiscard]] Aim choose_aim() const;
  [[nodiscard]] Problem choose_part(Aim aim, Random& random) const;
  [[nodiscard]] Queries unite_orbits(Random& random, int patience);
  void unite_family(Random& random, int patience, const StopToken& stop);
  void keep(int space, Queries queries);
  [[nodiscard]] bool is_solved() const {
    return best_known_->universe(problem_.space) >= problem_.universe;
  }
  /// Whether so many symmetries have failed that more are unlikely to help.
  [[nodiscard]] bool has_given_up() const { return rounds_ >= most_rounds_; }

  int universe_;
  Problem problem_;
  EngineOptions options_;
  std::int64_t most_rounds_;
  std::atomic<std::int64_t> rounds_ = 0;
  std::deque<Round> threads_;
  bool can_list_;
  std::mutex listing_mutex_;
  std::optional<OrbitSearch> orbit_search_;
  /// Guards those below.
  std::mutex mutex_;
  std::shared_ptr<deduce::BestKnownSchemes> best_known_;
  std::array<double, kAims> seconds_{};
  bool has_linear_seeds_ = false;
};

Finder::Finder(const Problem& problem, const EngineOptions& options)
    : universe_(problem.universe),
      problem_(searched_problem(problem)),
      options_(options),
      most_rounds_(most_rounds(problem_)),
      can_list_(OrbitSearch::suits(problem_)),
      best_known_(
          options.known
              ? options.known
              : std::make_shared<deduce::BestKnownSchemes>(
                    can_probe(problem_) ? problem_ : with_value(problem_, Parameter::kSpace, 0),
                    options.stop)) {
  for (int thread = 0; thread < options.threads; ++thread)
    threads_.push_back({Random(std::uint64_t{options.seed} << 16 | thread)});
}

bool Finder::is_open(Aim aim) const {
  if (aim == kOrbits)
    return can_list_ && !suits_cover_free(problem_) && seconds_[kWhole] > kSecondsBeforeListing;
  if (aim == kCodewords) return suits_codewords(problem_);
  if (aim == kFamily) return suits_cover_free(problem_);
  if (aim == kKnown) return seconds_[kSmall] > kSecondsBeforeListing;
  return aim == kMiddling ? problem_.space > kMostTabulatedBits : is_worth_annealing(problem_);
}

/// Only the ratios matter, and only among the aims that are open.
double Finder::share_of(Aim aim) {
  switch (aim) {
    // These two are open only for the problems that they were made for, and come first there.
    case kCodewords:
      return 200;
    case kFamily:
      return 50;
    // It opens once annealing has failed for a while, and then takes over from it.
    case kOrbits:
      return 12;
    case kWhole:
      return 4;
    // The rest help only through a known scheme, and less the further they are from the problem.
    case kKnown:
      return 2;
    case kSmall:
      return 1.5;
    case kPart:
      return 1;
    default:
      return 0.5;
  }
}

/// Rounds differ in length by orders of magnitude, so the aims share out time and not rounds.
Finder::Aim Finder::choose_aim() const {
  Aim neediest = kSmall;
  for (const Aim aim : {kWhole, kOrbits, kCodewords, kFamily, kKnown, kPart, kMiddling}) {
    if (is_open(aim) && seconds_[aim] / share_of(aim) < seconds_[neediest] / share_of(neediest))
      neediest = aim;
  }
  return neediest;
}

Problem Finder::choose_part(Aim aim, Random& random) const {
  Problem part = problem_;
  if (aim == kWhole) return part;
  if (aim == kPart) {
    part.space -= 1 + std::min(below(random, problem_.space), below(random, 4));
  } else {
    part.space = 1 + below(random, std::min(problem_.space, aim == kSmall ? kMostTabulatedBits
                                                                          : kMostAnnealedBits));
  }
  const int needed = problem_.universe - best_known_->universe(problem_.space - part.space);
  part.universe = aim == kPart ? needed : best_known_->universe(part.space) + 1;
  part.probes = std::min(part.probes, part.space);
  return part;
}

void Finder::begin(Round& round, const StopToken& stop) {
  const auto number = static_cast<std::uint64_t>(++rounds_);
  Random& random = round.random;
  // Each doubling of the patience is half as likely, so all lengths get about the same time.
  const int patience = kLeastPatience << std::min(std::countr_zero(random()),
                                                  static_cast<int>(std::bit_width(number)) / 2);
  {
    const std::scoped_lock lock(mutex_);
    round.aim = choose_aim();
    if (round.aim == kWhole || round.aim >= kPart) round.part = choose_part(round.aim, random);
  }
  round.patience =
      patience * std::clamp((round.aim == kKnown ? problem_ : round.part).probes - 1, 1, 4);
  if (round.aim == kKnown) return begin_from_known(round);
  if (round.aim == kFamily) return unite_family(random, patience, stop);
  if (round.aim == kOrbits) return keep(problem_.space, unite_orbits(random, patience));
  if (round.aim == kCodewords)
    return keep(problem_.space, anneal_codewords(problem_, 50 * patience, random, stop));
  const Problem& part = round.part;
  if (!is_worth_annealing(part)) return;
  Symmetry symmetry = random_symmetry(part.universe, part.space, random);
  // Without truth tables a step is so dear that only large groups pay.
  for (int tries = 0; part.space > kMostTabulatedBits && tries < part.space - kMostTabulatedBits &&
                      symmetry.blocks.size() > 1;
       ++tries) {
    Symmetry other = random_symmetry(part.universe, part.space, random);
    if (other.blocks.size() < symmetry.blocks.size()) symmetry = std::move(other);
  }
  round.annealer = std::make_unique<Annealer>(part, std::move(symmetry), random);
}

void Finder::begin_from_known(Round& round) {
  const std::scoped_lock lock(mutex_);
  if (!std::exchange(has_linear_seeds_, true) && options_.switches.constructions)
    best_known_->add(deduce::linear_seeds(problem_, options_.stop), options_.stop);
  round.part =
      with_value(problem_, Parameter::kUniverse, best_known_->universe(problem_.space) + 1);
  if (is_solved() || !is_worth_annealing(round.part)) return;
  Symmetry none = random_symmetry(1, problem_.space, round.random);
  none.members.resize(1);
  none.blocks.assign(round.part.universe, {0});
  round.annealer = std::make_unique<Annealer>(round.part, std::move(none), round.random,
                                              best_known_->queries(problem_.space));
}

Queries Finder::unite_orbits(Random& random, int patience) {
  {
    const std::scoped_lock lock(listing_mutex_);
    if (!orbit_search_) orbit_search_.emplace(problem_, options_.switches, options_.stop);
  }
  // Short orbits let any order fit, so the universe only sets the scale.
  const Symmetry symmetry = random_action(2 * problem_.universe, problem_.space, random);
  if (symmetry.members.size() <= 2) return {};
  return orbit_search_->unite_orbits(symmetry, 8 * patience, random, options_.stop.silent_child());
}

/// The most symmetric family may have a bit less, which then holds one more element. Or it has a
/// few more, and enough of it is left without their readers.
void Finder::unite_family(Random& random, int patience, const StopToken& stop) {
  const int more = std::array{0, 0, 0, -1, 1, 2}.at(below(random, 6));
  Problem part = with_value(problem_, Parameter::kSpace, problem_.space + more);
  part.universe = more > 0 ? problem_.universe << more : problem_.universe;
  if (!suits_cover_free(part)) return;
  Queries queries = unite_sets(part, action_for_sets(part, random), patience, random, stop);
  std::erase_if(queries,
                [&](const Query& query) { return query.support().back() >= problem_.space; });
  keep(std::min(part.space, problem_.space), std::move(queries));
}

void Finder::keep(int space, Queries queries) {
  const std::scoped_lock lock(mutex_);
  best_known_->add(space, std::move(queries));
}

void Finder::work(Round& round, const StopToken& stop) {
  while (!stop.requested() && !has_given_up()) {
    const auto start = Clock::now();
    if (!round.annealer) begin(round, stop);
    if (round.annealer) {
      const bool succeeds = round.annealer->run(round.patience, stop);
      if (succeeds) keep(round.part.space, round.annealer->queries());
      // On a large family one round can take minutes, which would keep the better method waiting.
      if (succeeds || round.annealer->has_given_up() || is_open(kFamily)) round.annealer.reset();
    }
    const std::scoped_lock lock(mutex_);
    seconds_[round.aim] += seconds_since(start);
    if (is_solved()) stop.request("found");
  }
}

EngineResult Finder::look(const StopToken& turn) {
  if (universe_ == 0) return {Queries()};
  const StopToken shared = turn.silent_child();
  if (can_probe(problem_) && !is_solved())
    in_parallel(options_.threads, shared, [&](int thread) { work(threads_[thread], shared); });
  if (!can_probe(problem_) || !is_solved()) {
    if (!has_given_up()) turn.throw_if_requested();
    throw Undecided(kNothingFound);
  }
  Queries queries = best_known_->queries(problem_.space);
  queries.resize(universe_, Query(queries.front()));
  return {std::move(queries)};
}

}  // namespace

std::optional<std::string> refusal(const Problem& problem) {
  const auto past = [](std::int64_t size, std::int64_t limit, std::string_view what) {
    return fmt::format("the symmetric engine would need {}{} {}, and its limit is {}", size,
                       size == kManySets ? " or more" : "", what, limit);
  };
  if (problem.space > limits::kSymmetricSpace)
    return past(problem.space, limits::kSymmetricSpace, "memory bits");
  const std::int64_t sets = count_sets(problem.universe, problem.capacity);
  if (sets > limits::kSymmetricSets) return past(sets, limits::kSymmetricSets, "sets");
  return std::nullopt;
}

Decider start(const Problem& problem, const EngineOptions& options) {
  return [finder = std::make_shared<Finder>(problem, options)](const StopToken& turn) {
    return finder->look(turn);
  };
}

}  // namespace bpds::symmetric
