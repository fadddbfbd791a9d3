// Chooses between the orbits and locality, and tries the sets that the chosen walk lists. Beside a
// long walk it seeks conflicts directly, which reaches sizes that the walk never would. Each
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
                               const StopToken& stop, Seeking seeking)
    : queries_(queries),
      universe_(static_cast<int>(queries.size())),
      space_(space),
      method_(method),
      stop_(stop),
      finder_(queries, space, stop),
      memory_(finder_.base()),
      order_(universe_, stop),
      local_(universe_, finder_.readers(), stop),
      seeking_(method == Method::kAuto ? seeking : Seeking::kNever) {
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

void ConflictSearch::seek_conflict(int capacity) {
  stop_.throw_if_requested();
  const auto start = Clock::now();
  if (!cycles_ && ImplicationCycles::suits(queries_)) cycles_.emplace(queries_, space_);
  const int most = found_ ? static_cast<int>(found_->size()) - 1 : capacity;
  const std::optional<Set> set =
      cycles_ ? cycles_->next(most, random_) : grown_.next(most, random_);
  if (set && checked_changes(*set))
    throw InternalError(to_string(*set) + " has both a conflict and a memory");
  if (set && !found_) found_at_ = Clock::now();
  if (set) found_ = set;
  sought_seconds_ += seconds_since(start);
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
  if (connected > kFewSets && connected > universe_) {
    // A scheme with a gross fault can have costly symmetries.
    while (seeking_ != Seeking::kNever && !found_ &&
           sought_seconds_ < schedule::kFirstConflictSeconds)
      seek_conflict(capacity);
    const double seconds =
        found_ ? schedule::kSmallerSetsSeconds / 2 : schedule::kMostSymmetrySeconds;
    // Locality serves where the symmetries take too long, or their graph is past its limit.
    excess_of([&] {
      schedule::attempt("symmetries", "of the model",
                        fmt::format("as locality would try about {:.2g} sets", connected),
                        std::min(connected * schedule::kSecondsPerSet, seconds), stop_,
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

std::optional<Set> ConflictSearch::walk_sets(int capacity) {
  const auto start = Clock::now();
  std::optional<Set> failure;
  order_.run(other_ ? *other_ : local_, capacity, [&](const Set& set) {
    if (found_ &&
        (set.size() >= found_->size() || seconds_since(found_at_) > schedule::kSmallerSetsSeconds))
      return false;
    const auto changes = checked_changes(set);
    if (!changes) failure = set;
    if (changes && !other_) local_.record(set, *changes);
    const double share = order_.is_past_limit() && !found_ ? schedule::kHopelessConflictShare
                                                           : schedule::kConflictShare;
    if (changes && seeking_ != Seeking::kNever &&
        sought_seconds_ < share * (seconds_since(start) - schedule::kFirstConflictSeconds))
      seek_conflict(capacity);
    return changes.has_value();
  });
  if (failure) found_.reset();
  return failure;
}

std::optional<Set> ConflictSearch::first_failure(int capacity) {
  capacity = std::min(capacity, universe_);
  try {
    if (auto failure = walk_sets(found_ ? static_cast<int>(found_->size()) - 1 : capacity))
      return failure;
  } catch (const TooLarge&) {
    stop_.progress().begin_stage("seeking a conflict");
    while (seeking_ == Seeking::kUntilStopped && !found_) seek_conflict(capacity);
    if (!found_) throw;
  }
  return found_;
}

std::string_view ConflictSearch::method() const {
  return found_ ? "conflicts" : kMethodNames.at(static_cast<int>(method_));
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
