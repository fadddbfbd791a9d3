#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solve/engines/exhaustive/degree.hpp"
#include "solve/engines/exhaustive/isomorphs.hpp"
#include "solve/engines/exhaustive/proof_logger.hpp"
#include "solve/engines/exhaustive/room.hpp"
#include "solve/engines/exhaustive/weights.hpp"
#include "trusted/problem/switches.hpp"

namespace bpds::exhaustive {

struct Rules {
  Switches switches;
  /// Leaves out the candidates that pin a bit. That is sound if (U-1, n; s-1, q) is impossible.
  bool skip_pinning = false;
  /// Every bit needs so many readers. That is sound if (U-d+1, n; s-1, q) is impossible.
  int degree = 0;
  /// Only for a problem that has weights.
  bool weights = false;
  /// Of the record. With 1, the search is in the first order.
  int version = 1;
  /// Under peeling, it lists the families in which the bits of the last bit's table have so many
  /// readers.
  int listed_degree = 0;
};

struct Node {
  /// Null at the root.
  const Node* parent = nullptr;
  /// In terms of the truth tables. They are made only near the root, where a node has orbits or its
  /// parent has no `answers`.
  Fibres fibres;
  /// Made once the node has branches.
  Answers answers;
  LiveList live;
  /// Work space for parting a list by a bit.
  LiveList aside;
  LiveList parted;
  Shortfall shortfall;
  std::vector<Embedding> embeddings;
  Orbits orbits;
  bool has_orbits = false;
  /// Symmetry rarely comes back below a node that has none, so nobody looks for it there.
  bool may_be_symmetric = true;
  /// It is the root of an extension, whose symmetries must keep the last bit.
  bool extends = false;

  /// Where in `live` the branch of this rank starts.
  [[nodiscard]] std::size_t position_of(std::size_t rank) const {
    return has_orbits ? orbits.starts()[rank] : rank;
  }
};

/// The choices that lead to a node. They point into its ancestors.
using Path = std::vector<Choice>;

/// The level below one whose families are listed at this degree. Throws InputError if there is
/// none.
Problem peeled(Problem level, int degree);

/// Makes the nodes of one search tree, by the rules of docs/trust/search.md. The problem is
/// normalised, with a universe of at least 1, and exactly 1 if its capacity is 0.
class Brancher {
 public:
  struct Thresholds {
    std::size_t orbits;
    std::size_t embeddings;
    std::size_t left;
  };

  Brancher(const Problem& problem, const Candidates& candidates, const Rules& rules);
  /// For the level below that of `above`. Both arguments must outlive it.
  Brancher(const Brancher& above, const Candidates& candidates, int listed_degree);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Rules& rules() const { return rules_; }
  [[nodiscard]] int widest() const { return widest_; }
  /// Null at the first level.
  [[nodiscard]] const Brancher* above() const { return above_; }
  /// The same query, as a candidate of the level above.
  [[nodiscard]] Word lifted(Word id) const { return lifted_[number_of(id)]; }
  /// The candidates that the rules leave, before any test for room.
  [[nodiscard]] std::vector<Word> usable() const;

  [[nodiscard]] const Candidates& candidates() const { return candidates_; }
  [[nodiscard]] const RoomRule& room() const { return room_; }
  [[nodiscard]] ProofLogger logger(bool writes) const {
    return above_ != nullptr ? above_->logger(writes)
                             : ProofLogger(candidates_.space(), rules_.version, writes);
  }
  /// The number of queries still to be chosen.
  [[nodiscard]] std::size_t left(const Path& path) const { return problem_.universe - path.size(); }

  /// The root below `given` queries, which are candidates. Symmetry is used only if there are none.
  void fill_root(std::span<const Word> given, Path& path, Node& root) const;

  /// Adds the branch of this rank to `path`, and fills `node` for it with only the candidates of
  /// later ranks. False if that already refutes it.
  bool enter(const Node& parent, std::size_t rank, Path& path, Node& node, ProofLogger& log) const;

  /// Orders the node's branches, one for each orbit, and returns how many leave enough candidates
  /// after them to complete the scheme.
  std::size_t rank_branches(const Path& path, Node& node, ProofLogger& log) const;

 private:
  bool filter_live(const Node& parent, std::size_t position, std::size_t left, Node& node,
                   ProofLogger& log) const;

  void reject_isomorphs(const Node& parent, const Path& path, Node& node, ProofLogger& log) const;
  void group_into_orbits(const Path& path, std::optional<int> first_bit, const Weights* weights,
                         Node& node, ProofLogger& log) const;
  std::size_t put_readers_first(int bit, Node& node) const;
  [[nodiscard]] std::size_t count_branches(std::size_t left, Weights* weights,
                                           const Node& node) const;
  [[nodiscard]] bool is_small(const Path& path, const Node& node, std::size_t least_live) const;

  Problem problem_;
  const Candidates& candidates_;
  Rules rules_;
  Thresholds thresholds_;
  int widest_;
  RoomRule room_;
  const Brancher* above_ = nullptr;
  std::vector<Word> lifted_;
};

}  // namespace bpds::exhaustive
