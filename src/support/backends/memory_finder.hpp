#pragma once

#include <optional>
#include <vector>

#include "support/backends/memory_sat.hpp"

namespace bpds::backends {

/// Finds a memory for each of many sets, or shows that there is none.
///
/// It starts from the memory of the empty set and repairs it, looking only at the queries that read
/// a changed bit. Whatever that does not find in a few steps goes to a SAT solver, so every "none"
/// is the solver's.
class MemoryFinder {
 public:
  /// `queries` must outlive the finder.
  MemoryFinder(const Queries& queries, int space, StopToken stop);

  std::optional<Memory> find(const Set& set);
  /// The same, as the addresses in which the memory differs from base().
  std::optional<std::vector<int>> find_changes(const Set& set);
  /// The memory of the empty set, if that has one.
  [[nodiscard]] const Memory& base() const { return memory_; }
  /// For each address, the elements whose trees probe it.
  [[nodiscard]] const std::vector<std::vector<int>>& readers() const { return readers_; }
  MemorySat& sat();

 private:
  /// Leaves out changes that `memory` does not need.
  std::vector<int> changes_to(Memory memory, const Set& set) const;
  /// Makes the queries in `pending_`, from position `next` on, answer as wanted.
  bool repair(std::size_t next);
  /// Fixes a path from subtree `name` to the wanted answer of `element`, then repairs the rest.
  bool descend(int element, int name, std::size_t next);

  const Queries& queries_;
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
  std::vector<int> flipped_;
  std::vector<int> found_;
};

}  // namespace bpds::backends
