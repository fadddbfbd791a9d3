#pragma once

#include <cstdint>
#include <vector>

#include "check/query_list.hpp"

namespace bpds::check {

/// The room rule of docs/search.md, at one node.
class Room {
 public:
  /// `left` queries are still missing at this node.
  Room(const QueryList& queries, int capacity, int left);

  /// Each of these makes the node's fibres, and removes the queries that lack room in one of them.
  void enter_root(std::vector<int>& alive);
  /// If fewer than `left` remain, no scheme holds the chosen queries. It then removes them all, and
  /// leaves the fibres unfinished.
  void enter_child(const Room& parent, int chosen, std::vector<int>& alive);

  [[nodiscard]] std::size_t bytes() const { return 8 * fibres_.size(); }

 private:
  const QueryList& queries_;
  int left_;
  /// Entry k + 1 is the number of sets of at most k of the queries that come after the next one.
  std::vector<std::int64_t> demand_;
  /// For each set of chosen queries within the capacity, the memories that decode to it, one table
  /// after another, and how many more elements the set can take.
  Table fibres_;
  std::vector<int> spare_;
};

}  // namespace bpds::check
