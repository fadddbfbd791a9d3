#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace bpds::exhaustive {

/// The moment before the search takes a branch: the number of the tree, and then the rank of
/// each choice. Positions occur in lexicographic order.
using Position = std::vector<int>;

/// The part of a search between two moments. The records of adjoining ranges, one after the other,
/// are the record of both.
struct SearchRange {
  Position from = {};
  /// Missing for the end of the search.
  std::optional<Position> to = {};
};

/// Takes a record in order. `next`, if there is one, is where the search stands after `bytes`,
/// which took so many nodes.
using RecordSink = std::function<void(std::string_view bytes, const std::optional<Position>& next,
                                      std::uint64_t nodes)>;

}  // namespace bpds::exhaustive
