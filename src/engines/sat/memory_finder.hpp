#pragma once

#include <optional>
#include <vector>

#include "engines/sat/memory_sat.hpp"

namespace bpds::sat {

/// Finds a memory for each of many sets, or shows that there is none.
///
/// It starts from the memory of the empty set and repairs it, looking only at the queries that read
/// a changed bit. Whatever that does not find in a few steps goes to a SAT solver, so every "none"
/// is the solver's.
class MemoryFinder {
 public:
  /// `queries` must outlive the finder.
  MemoryFinder(const std::vector<Query>& queries, int space, StopToken stop);

  std::optional<Memory> find(const Set& set);
  MemorySat& sat();

 private:
  /// Makes the queries in `pending_`, from position `next` on, answer as wanted.
  bool repair(std::size_t next);
  /// Fixes a path from subtree `name` to the wanted answer of `element`, then repairs the rest.
  bool descend(int element, int name, std::size_t next);

  const std::vector<Query>& queries_;
  StopToken stop_;
  std::optional<MemorySat> sat_;
  std::vector<std::vector<int>> readers_;
  /// The memory of the empty set, apart from the bits that the current repair has flipped.
  Memory memory_;
  bool stores_empty_set_ = false;
  std::vector<char> fixed_;
  std::vector<char> wanted_;
  std::vector<int> pending_;
  int steps_left_ = 0;
  std::optional<Memory> found_;
};

}  // namespace bpds::sat
