#include "symmetric/symmetric.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "core/errors.hpp"
#include "core/limits.hpp"
#include "core/parallel.hpp"
#include "core/sets.hpp"
#include "core/timing.hpp"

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
  Problem searched = search::with_distinct_queries(problem);
  searched.capacity = std::max(searched.capacity, 1);
  return searched;
}

std::int64_t most_rounds(const Problem& problem) {
  if (!can_probe(problem) || sets_outnumber_memories(problem)) return 0;
  return std::int64_t{1} << std::clamp(4 * problem.space - 4, 8, 28);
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

Finder::Finder(const Problem& problem, const EngineOptions& options)
    : universe_(problem.universe),
      problem_(searched_problem(problem)),
      switches_(options.switches),
      seed_(options.seed),
      most_rounds_(most_rounds(problem_)),
      whole_budget_(options.budget),
      can_list_(OrbitSearch::suits(problem_)),
      library_(can_probe(problem_) ? problem_ : with_value(problem_, Parameter::kSpace, 0)) {}

/// Rounds differ in length by orders of magnitude, so the aims share out time and not rounds.
Finder::Aim Finder::choose_aim() const {
  constexpr std::array<double, kAims> kShares{4, 12, 1, 1.5, 0.5};
  Aim neediest = kSmall;
  for (const Aim aim : {kWhole, kOrbits, kPart, kMiddling}) {
    const bool is_open = aim == kOrbits     ? can_list_ && seconds_[kWhole] > kSecondsBeforeListing
                         : aim == kMiddling ? problem_.space > kMostTabulatedBits
                                            : is_worth_annealing(problem_);
    if (is_open && seconds_[aim] / kShares[aim] < seconds_[neediest] / kShares[neediest])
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
  const int needed = problem_.universe - library_.universe(problem_.space - part.space);
  part.universe = aim == kPart ? needed : library_.universe(part.space) + 1;
  part.probes = std::min(part.probes, part.space);
  return part;
}

void Finder::begin(Round& round, const Budget& budget) {
  const auto number = static_cast<std::uint64_t>(++rounds_);
  Random& random = round.random;
  // Each doubling of the patience is half as likely, so all lengths get about the same time.
  const int patience = kLeastPatience << std::min(std::countr_zero(random()),
                                                  static_cast<int>(std::bit_width(number)) / 2);
  {
    const std::scoped_lock lock(mutex_);
    round.aim = choose_aim();
    if (round.aim != kOrbits) round.part = choose_part(round.aim, random);
  }
  if (round.aim == kOrbits) return keep(problem_.space, unite_orbits(random, patience), budget);
  const Problem& part = round.part;
  if (!is_worth_annealing(part)) return;
  round.patience = patience * std::clamp(part.probes - 1, 1, 4);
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

std::vector<Query> Finder::unite_orbits(Random& random, int patience) {
  {
    const std::scoped_lock lock(listing_mutex_);
    if (!orbit_search_) orbit_search_.emplace(problem_, switches_, whole_budget_);
  }
  // Short orbits let any order fit, so the universe only sets the scale.
  const Symmetry symmetry = random_symmetry(
      1 + below(random, 2 * static_cast<std::size_t>(problem_.universe)), problem_.space, random);
  if (symmetry.members.size() <= 2) return {};
  return orbit_search_->unite_orbits(symmetry, 8 * patience, random, whole_budget_.part(false));
}

void Finder::keep(int space, std::vector<Query> family, const Budget& budget) {
  const std::scoped_lock lock(mutex_);
  library_.add(space, std::move(family));
  if (is_solved()) budget.stop("found");
}

void Finder::work(Round& round, const Budget& budget) {
  while (!budget.stopped() && !has_given_up()) {
    const auto start = Clock::now();
    if (!round.annealer) begin(round, budget);
    if (round.annealer) {
      const bool succeeds = round.annealer->run(round.patience, budget);
      if (succeeds) keep(round.part.space, round.annealer->family(), budget);
      if (succeeds || round.annealer->has_given_up()) round.annealer.reset();
    }
    const std::scoped_lock lock(mutex_);
    seconds_[round.aim] += seconds_since(start);
  }
}

std::optional<std::vector<Query>> Finder::look(const Budget& budget, int threads) {
  if (universe_ == 0) return std::vector<Query>();
  if (!can_probe(problem_)) return std::nullopt;
  while (std::ssize(threads_) < threads)
    threads_.push_back({Random(std::uint64_t{seed_} << 16 | threads_.size())});
  const Budget shared = budget.part(false);
  if (!is_solved())
    in_parallel(threads, shared, [&](int thread) { work(threads_[thread], shared); });
  if (!is_solved()) return std::nullopt;
  std::vector<Query> family = library_.family(problem_.space);
  family.resize(universe_, Query(family.front()));
  return family;
}

Finding find(const Problem& problem, const EngineOptions& options) {
  options.budget.begin_stage("looking for a symmetric scheme for " + to_string(problem));
  if (auto family = Finder(problem, options).look(options.budget, options.threads))
    return {std::move(family)};
  const std::string remark =
      "the symmetric engine found no scheme, and it cannot show that there is none";
  try {
    options.budget.require_running();
  } catch (const Undecided& stop) {
    throw Undecided(fmt::format("{}: {}", stop.what(), remark));
  }
  throw Undecided(remark);
}

}  // namespace bpds::symmetric
