#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "trusted/checker/query_list.hpp"
#include "trusted/checker/room.hpp"
#include "trusted/checker/survivors.hpp"
#include "trusted/problem/refutation.hpp"

namespace bpds::checker {

/// The open nodes of one search tree, while its record is replayed. Each method applies one rule of
/// docs/trust/search.md to the deepest node, and throws InvalidEvidence if the rule does not allow
/// that.
class SearchTree {
 public:
  /// `problem` is normalised, and its queries are distinct. The caller vouches for the lemmas that
  /// `step` names.
  SearchTree(const Problem& problem, const Layout& layout, const RefutationStep& step,
             Kernel kernel, const StopToken& stop);

  void branch(std::int64_t number);
  /// False if it was the root that closed.
  bool close();
  /// A branch that closes at once.
  void leaf(std::int64_t number);
  /// The same, because too few of the queries with room read `bit`.
  void leaf(std::int64_t number, std::int64_t bit);
  /// Takes a branch as refuted, for the part of a record that someone else checks.
  void assume_dead(std::int64_t number);

  void apply_symmetry(std::span<const int> relabelling);
  void apply_image(std::int64_t level, std::span<const int> relabelling);

 private:
  [[nodiscard]] Survivors& survivors() { return survivors_[chosen_.size()]; }
  [[nodiscard]] int left() const { return problem_.universe - static_cast<int>(chosen_.size()); }
  [[nodiscard]] int choosable(std::int64_t number) const;
  [[nodiscard]] int readers(std::span<const int> queries, int bit) const;
  [[nodiscard]] bool lacks_readers();
  void enter();
  void require_relabelling(std::span<const int> relabelling) const;
  std::vector<int> other_images(std::int64_t level, const QueryList::Point& point);

  Problem problem_;
  Layout layout_;
  int degree_;
  bool uses_weights_;
  StopToken stop_;
  QueryList queries_;
  bool allows_flips_ = definition_of(problem_.decoders).closed_under_flips;
  std::vector<int> chosen_;
  /// For the root, and for the node after each choice.
  std::vector<Survivors> survivors_;
  std::unique_ptr<Room> room_;
  /// The queries that may be alive at the node that is being entered.
  std::vector<int> alive_;
};

}  // namespace bpds::checker
