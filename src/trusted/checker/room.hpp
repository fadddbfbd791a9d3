#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "trusted/checker/levels.hpp"
#include "trusted/checker/options.hpp"
#include "trusted/checker/query_list.hpp"

namespace bpds::checker {

/// The room rule of docs/trust/search.md, along one path of a search tree.
class Room {
 public:
  virtual ~Room() = default;

  /// Removes the queries that lack room beside the `chosen` ones. If fewer than `needed` would
  /// remain, it removes them all. The node above has been entered.
  virtual void keep_with_room(std::span<const int> chosen, std::vector<int>& alive,
                              std::size_t needed) = 0;
  /// Makes ready for the children of this node.
  virtual void enter(std::span<const int> /*chosen*/) {}
};

/// `queries` and `level` must outlive the rule.
std::unique_ptr<Room> plain_room(const QueryList& queries, const Level& level);
/// The same rule, many times as fast. This processor must have the kernel.
std::unique_ptr<Room> fast_room(const QueryList& queries, const Level& level, Kernel kernel);
/// What fast_room gives for long tables.
std::unique_ptr<Room> sparse_room(const QueryList& queries, const Level& level, Kernel kernel);

/// The kernels of fast_room that this processor has, the fastest last.
std::vector<Kernel> fast_kernels();

}  // namespace bpds::checker
