#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "support/backends/memory_finder.hpp"
#include "verify/one_size/grown_sets.hpp"
#include "verify/one_size/implication_cycles.hpp"
#include "verify/one_size/local_walk.hpp"
#include "verify/one_size/orbit_walk.hpp"

namespace bpds::verify {

enum class Method { kAuto, kPlain, kOrbits, kLocality };
inline const std::vector<std::string_view> kMethodNames{"auto", "plain", "orbits", "locality"};

/// How long the method `auto` seeks conflicts directly: never, as only a smallest set will do;
/// beside the sets; or also when those are too many, until it is stopped.
enum class Seeking { kNever, kBeside, kUntilStopped };

/// Looks for a set without a memory, and tries only as many sets as it must.
class ConflictSearch {
 public:
  /// `queries` must outlive the search. It chooses a method that suits `capacity`.
  ConflictSearch(const Queries& queries, int space, int capacity, Method method,
                 const StopToken& stop, Seeking seeking = Seeking::kBeside);

  /// Goes on through the sets up to this size. The set is a smallest one if all smaller sizes are
  /// done. Throws Undecided if it is stopped or past a limit.
  std::optional<Set> first_failure(int capacity);

  /// Passes on one set of each orbit of the sets that have no memory although all their subsets
  /// have. Throws TooLarge past limits::kListedKinds.
  void list_kinds(int capacity, const std::function<void(const Set&)>& on_kind);

  backends::MemoryFinder& finder() { return finder_; }
  [[nodiscard]] const SizeOrder& order() const { return order_; }
  /// The name of the walk, or "conflicts" if the failing set comes from a direct search.
  [[nodiscard]] std::string_view method() const;
  /// What it has tried, and why that is enough.
  [[nodiscard]] std::string basis() const;

 private:
  /// One try to find a conflict with at most so many members, and fewer than the last one.
  void seek_conflict(int capacity);
  std::optional<Set> walk_sets(int capacity);
  void choose_walk(int capacity);
  void use_orbits(const StopToken& stop);
  /// Confirms the memory that it finds on all queries that could have changed their answer.
  std::optional<std::vector<int>> checked_changes(const Set& set);

  const Queries& queries_;
  int universe_;
  int space_;
  Method method_;
  StopToken stop_;
  backends::MemoryFinder finder_;
  Memory memory_;
  SizeOrder order_;
  LocalWalk local_;
  std::unique_ptr<SetWalk> other_;
  std::size_t generators_ = 0;

  Seeking seeking_;
  std::mt19937_64 random_;
  std::optional<ImplicationCycles> cycles_;
  GrownSets grown_{queries_, finder_};
  /// The smallest set that those two have found.
  std::optional<Set> found_;
  Clock::time_point found_at_;
  double sought_seconds_ = 0;
};

}  // namespace bpds::verify
