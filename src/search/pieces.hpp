#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "core/engine.hpp"
#include "search/chain.hpp"

namespace bpds::search {

/// A slice of one step of a problem's chain.
struct Piece {
  int step = 0;
  Slice slice;
  /// An estimate, in no particular unit.
  double work = 0;
};

struct Cut {
  std::vector<Piece> pieces;
  /// An estimate for all of them, on one core of this machine.
  double seconds = 0;
};

/// Cuts the whole chain into about `count` pieces of about equal work, in order.
Cut cut_into_pieces(const Problem& problem, int count, const EngineOptions& options);

/// Searches some pieces. Unless it finds a scheme, it writes the record of each to its path in
/// `records`. It keeps its place in `options.checkpoint`, which must be set.
Finding search_pieces(const Problem& problem, std::span<const Piece> pieces,
                      std::span<const std::filesystem::path> records, const EngineOptions& options);

}  // namespace bpds::search
