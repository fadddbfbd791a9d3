#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/budget.hpp"
#include "core/switches.hpp"
#include "search/candidates.hpp"
#include "search/record.hpp"

namespace bpds::search {

struct TreeOptions {
  Switches switches;
  /// Leaves out the candidates that pin a bit. That is sound if (U-1, n; s-1, q) is impossible.
  bool skip_pinning = false;
  bool parallel = false;
  /// Try the queries that leave most room first. That finds schemes sooner and refutes later.
  bool hopeful = false;
  /// The search throws OutOfNodes at about this many nodes.
  std::optional<std::uint64_t> node_limit = {};
  /// The share of the budget's current stage that this tree stands for.
  double share = 1;
};

struct OutOfNodes : std::exception {};

/// Searches all families of `problem.universe` distinct candidates, up to symmetry, for one that
/// stores every set. The problem is normalised, with a universe of at least 1, and exactly 1 if its
/// capacity is 0. Adds the nodes visited to `nodes`.
std::optional<std::vector<Query>> search_tree(const Problem& problem, const Candidates& candidates,
                                              const TreeOptions& options, const Budget& budget,
                                              Record* record, std::uint64_t& nodes);

}  // namespace bpds::search
