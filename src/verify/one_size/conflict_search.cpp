// Chooses between the orbits and locality, and tries the sets that the chosen walk lists. Each
// memory that is found is confirmed on the queries. Each "no memory" is CaDiCaL's.
#include "verify/one_size/conflict_search.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/schedule/scheduler.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::verify {

ConflictSearch::ConflictSearch(const Queries& queries, int space, int capacity, Method method,
                               const StopToken& stop)
    : queries_(queries),
      universe_(static_cast<int>(queries.size())),
      space_(space),
      method_(method),
      stop_(stop),
      finder_(queries, space, stop),
      memory_(finder_.base()),
      order_(universe_, stop),
      local_(universe_, finder_.readers(), stop) {
  if (method == Method::kPlain) other_ = std::make_unique<EverySet>(universe_);
  if (method == Method::kOrbits) use_orbits(stop);
  if (method == Method::kAuto) choose_walk(capacity);
}

void ConflictSearch::use_orbits(const StopToken& stop) {
  stop_.progress().begin_stage("finding the symmetries");
  Group group = SchemeGraph(queries_, space_, stop).symmetries(stop);
  generators_ = group.generators.size();
  other_ = std::make_unique<OrbitWalk>(universe_, std::move(group), stop_);
}

bool ConflictSearch::fails_at_once() {
  const auto start = Clock::now();
  for (int element = 0; element < universe_ && seconds_since(start) < schedule::kSingletonSeconds;
       ++element) {
    if (!finder_.find_changes({element})) return true;
  }
  return false;
}

void ConflictSearch::choose_walk(int capacity) {
  constexpr double kFewSets = 100'000;
  // The walk meets an orbit more than once.
  constexpr double kSetsPerOrbit = 4;
  double pairs = 0;
  for (const auto& readers : finder_.readers())
    pairs += static_cast<double>(readers.size()) * (static_cast<double>(readers.size()) - 1);
  const double sharers = pairs / std::max(universe_, 1);
  const double connected =
      std::min(largest_binomial(universe_, capacity),
               universe_ * std::pow(std::max(sharers * sharers / 2, 1.0), capacity - 1));
  if (connected > kFewSets && connected > universe_ && !fails_at_once()) {
    // Locality serves where the symmetries take too long, or their graph is past its limit.
    excess_of([&] {
      schedule::attempt(
          "symmetries", "of the model",
          fmt::format("as locality would try about {:.2g} sets", connected),
          std::min(connected * schedule::kSecondsPerSet, schedule::kMostSymmetrySeconds), stop_,
          [&](const StopToken& turn) { use_orbits(turn); });
    });
    if (other_ && kSetsPerOrbit * other_->least_sets(capacity) > connected) other_.reset();
  }
  method_ = other_ ? Method::kOrbits : Method::kLocality;
}

std::optional<std::vector<int>> ConflictSearch::checked_changes(const Set& set) {
  auto changes = finder_.find_changes(set);
  if (!changes) return std::nullopt;
  const auto is_right = [&](int element) {
    return queries_[element].answer(memory_) == std::ranges::binary_search(set, element);
  };
  for (const int address : *changes) memory_[address].flip();
  bool all_right = std::ranges::all_of(set, is_right);
  for (int element = 0; set.empty() && element < universe_; ++element)
    all_right &= is_right(element);
  for (const int address : *changes)
    all_right &= std::ranges::all_of(finder_.readers()[address], is_right);
  for (const int address : *changes) memory_[address].flip();
  if (!all_right || (set.empty() && !changes->empty()))
    throw InternalError("the memory that was found for " + to_string(set) + " is wrong");
  return changes;
}

std::optional<Set> ConflictSearch::first_failure(int capacity) {
  std::optional<Set> failure;
  order_.run(other_ ? *other_ : local_, std::min(capacity, universe_), [&](const Set& set) {
    const auto changes = checked_changes(set);
    if (!changes) failure = set;
    if (changes && !other_) local_.record(set, *changes);
    return changes.has_value();
  });
  return failure;
}

void ConflictSearch::list_kinds(int capacity, const std::function<void(const Set&)>& on_kind) {
  const SchemeGraph graph(queries_, space_, stop_);
  OrbitWalk walk(universe_, graph.symmetries(stop_), stop_);
  // Whether a set or one of its subsets fails. It is kept for the sets below the size that is
  // walked.
  std::map<Set, bool> is_spoilt;
  const std::function<bool(const Set&)> has_spoilt_subset = [&](const Set& set) {
    return std::ranges::any_of(set, [&](int member) {
      Set rest = set;
      std::erase(rest, member);
      if (const auto known = is_spoilt.find(rest); known != is_spoilt.end()) return known->second;
      const bool spoilt = has_spoilt_subset(rest) || !checked_changes(rest);
      return is_spoilt[rest] = spoilt;
    });
  };
  std::set<std::string> kinds;
  SizeOrder(universe_, stop_).run(walk, std::min(capacity, universe_), [&](const Set& set) {
    if (checked_changes(set) || has_spoilt_subset(set) ||
        !kinds.insert(graph.kind_of(set, stop_)).second)
      return true;
    if (kinds.size() > limits::kListedKinds)
      throw TooLarge(
          fmt::format("there are more kinds than the limit of {}", limits::kListedKinds));
    on_kind(set);
    return true;
  });
}

std::string ConflictSearch::basis() const {
  if (method_ == Method::kOrbits) {
    return fmt::format(
        "{} sets were tried, at least one of each orbit. That rests on {} symmetries, each "
        "verified on the queries",
        order_.tried(), generators_);
  }
  return fmt::format(
      "{} sets were tried. Any other falls into parts whose changes to the memory no query sees "
      "together",
      order_.tried());
}

}  // namespace bpds::verify
