#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/backends/memory_finder.hpp"
#include "verify/one_size/local_walk.hpp"
#include "verify/one_size/orbit_walk.hpp"

namespace bpds::verify {

enum class Method { kAuto, kPlain, kOrbits, kLocality };
inline const std::vector<std::string_view> kMethodNames{"auto", "plain", "orbits", "locality"};

/// Looks for a smallest set without a memory, and tries only as many sets as it must.
class ConflictSearch {
 public:
  /// `queries` must outlive the search. It chooses a method that suits `capacity`.
  ConflictSearch(const Queries& queries, int space, int capacity, Method method,
                 const StopToken& stop);

  /// Goes on through the sets up to this size. Throws Undecided if it is stopped or past a limit.
  std::optional<Set> first_failure(int capacity);

  /// Passes on one set of each orbit of the sets that have no memory although all their subsets
  /// have. Throws TooLarge past limits::kListedKinds.
  void list_kinds(int capacity, const std::function<void(const Set&)>& on_kind);

  backends::MemoryFinder& finder() { return finder_; }
  [[nodiscard]] const SizeOrder& order() const { return order_; }
  [[nodiscard]] Method method() const { return method_; }
  /// What it has tried, and why that is enough.
  [[nodiscard]] std::string basis() const;

 private:
  /// A brief look at the singletons, as a scheme that fails there can have costly symmetries.
  bool fails_at_once();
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
};

}  // namespace bpds::verify
