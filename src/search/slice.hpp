#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "core/switches.hpp"
#include "formats/json.hpp"

namespace bpds::search {

/// Changes whenever the order of the search does, as positions then mean something else.
inline constexpr int kOrderVersion = 1;

/// The moment before the search takes a branch: the number of the layout, and then the rank of
/// each choice. Positions occur in lexicographic order.
using Position = std::vector<int>;

/// The part of a search between two moments. The records of adjoining slices, one after the other,
/// are the record of both.
struct Slice {
  Position from = {};
  /// Missing for the end of the search.
  std::optional<Position> to = {};
};

/// Takes a record in order. `next`, if there is one, is where the search stands after `bytes`.
using RecordSink = std::function<void(std::string_view bytes, const std::optional<Position>& next)>;

/// What the order of the search depends on, beside the problem.
formats::Json order_json(const Switches& switches);
/// Throws InputError if the order is that of another version.
Switches read_order(const formats::Field& order);
Position read_position(const formats::Field& field);

}  // namespace bpds::search
