#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "solve/engines/exhaustive/brancher.hpp"
#include "solve/engines/exhaustive/forecast.hpp"
#include "solve/engines/exhaustive/search_range.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::exhaustive {

struct TreeOptions {
  int threads = 1;
  /// Its positions leave out the tree, here and in `sink`.
  SearchRange range = {};
  /// Without `writes_record`, the sink gets only positions.
  RecordSink sink = {};
  bool writes_record = false;
  /// The candidates that every scheme must hold. They store all their sets.
  std::vector<Word> given = {};
  /// If set, it gets at least one scheme of each kind, from any thread, and the search goes on.
  std::function<void(std::span<const Word> queries, const Candidates&)> visit = {};
  /// The search throws OutOfNodes at about this many nodes.
  std::optional<std::uint64_t> node_limit = {};
  /// If set, it follows a ChainStep's search, which then shows its progress.
  Forecast* forecast = nullptr;
};

struct OutOfNodes : std::exception {};

/// Searches all schemes of distinct candidates, up to symmetry, for one that stores every set.
/// Adds the nodes visited to `nodes`.
std::optional<Queries> search_tree(const Brancher& brancher, const TreeOptions& options,
                                   const StopToken& stop, std::uint64_t& nodes);

}  // namespace bpds::exhaustive
