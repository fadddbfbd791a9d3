#pragma once

#include <span>
#include <vector>

#include "engines/exhaustive/fibres.hpp"
#include "engines/exhaustive/isomorphs.hpp"
#include "engines/exhaustive/proof_logger.hpp"
#include "problem/switches.hpp"

namespace bpds::exhaustive {

struct Rules {
  Switches switches;
  /// Leaves out the candidates that pin a bit. That is sound if (U-1, n; s-1, q) is impossible.
  bool skip_pinning = false;
};

struct Node {
  Fibres fibres;
  LiveList live;
  std::vector<Embedding> embeddings;
  Orbits orbits;
  bool has_orbits = false;
  /// Symmetry rarely comes back below a node that has none, so nobody looks for it there.
  bool may_be_symmetric = true;

  /// Where in `live` the branch of this rank starts.
  [[nodiscard]] std::size_t position_of(std::size_t rank) const {
    return has_orbits ? orbits.starts()[rank] : rank;
  }
};

/// The choices that lead to a node. They point into its ancestors.
using Path = std::vector<Choice>;

/// Makes the nodes of one search tree, by the rules of docs/search.md. The problem is normalised,
/// with a universe of at least 1, and exactly 1 if its capacity is 0.
class Brancher {
 public:
  Brancher(const Problem& problem, const Candidates& candidates, const Rules& rules);

  [[nodiscard]] const Candidates& candidates() const { return candidates_; }
  /// The number of queries still to be chosen.
  [[nodiscard]] std::size_t left(const Path& path) const { return problem_.universe - path.size(); }

  /// The root below `given` queries, which are candidates. Symmetry is used only if there are none.
  void fill_root(std::span<const Word> given, Path& path, Node& root) const;

  /// Adds the branch of this rank to `path`, and fills `node` for it with only the candidates of
  /// later ranks. False if that already refutes it.
  bool enter(const Node& parent, std::size_t rank, Path& path, Node& node, ProofLogger& log) const;

  /// Orders the node's branches, one for each orbit, and returns how many leave enough candidates
  /// after them to complete the family.
  std::size_t rank_branches(const Path& path, Node& node, ProofLogger& log) const;

 private:
  void reject_isomorphs(const Node& parent, const Path& path, Node& node, ProofLogger& log) const;
  void group_into_orbits(const Path& path, Node& node, ProofLogger& log) const;
  [[nodiscard]] bool is_small(const Path& path, const Node& node, std::size_t least_live) const;

  Problem problem_;
  const Candidates& candidates_;
  Rules rules_;
  Demand demand_;
  Kernels kernels_;
};

}  // namespace bpds::exhaustive
