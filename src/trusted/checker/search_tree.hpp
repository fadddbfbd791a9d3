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
  /// For the families of `level`, whose queries are distinct. The caller vouches for the lemmas
  /// that `step` names. `layout` may go on past the level's bits.
  SearchTree(Level level, const Layout& layout, const RefutationStep& step, Kernel kernel,
             const StopToken& stop);

  /// Opens the root for the families in which each bit of the last bit's table has so many readers.
  void list(int degree);
  /// Opens it for those that hold the chosen queries of the next level and one more of its queries,
  /// and whose last bit is a least one. `below` is always the same tree.
  void extend(const SearchTree& below, std::int64_t last);
  /// Whether the next query would complete a family.
  [[nodiscard]] bool is_at_last_query() const { return left() == 1; }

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
  [[nodiscard]] const Problem& problem() const { return level_.problem(); }
  [[nodiscard]] int left() const { return problem().universe - static_cast<int>(chosen_.size()); }
  [[nodiscard]] int choosable(std::int64_t number) const;
  [[nodiscard]] int readers(std::span<const int> queries, int bit) const;
  [[nodiscard]] bool is_beside_last(int bit) const { return layout_[bit] == layout_.back(); }
  [[nodiscard]] int least_degree();
  [[nodiscard]] int lacking(int bit, int least) const;
  [[nodiscard]] bool lacks_readers();
  [[nodiscard]] bool has_lesser_bit() const;
  void enter_root();
  void enter();
  void require_relabelling(std::span<const int> relabelling) const;
  std::vector<int> other_images(std::int64_t level, const QueryList::Point& point);

  Level level_;
  Layout layout_;
  bool is_first_level_;
  /// By the premise, for every bit. It is 0 below the first level.
  int degree_;
  bool skips_pinning_;
  bool uses_weights_;
  StopToken stop_;
  QueryList queries_;
  bool allows_flips_ = definition_of(problem().decoders).closed_under_flips;
  int listed_degree_ = 0;
  /// The chosen queries at the root of an extension. Their nodes serve the next family too.
  std::size_t given_ = 0;
  /// For each query of the next level, its number here.
  std::vector<int> numbers_from_below_;
  std::vector<int> chosen_;
  /// For the root, and for the node after each choice.
  std::vector<Survivors> survivors_;
  std::unique_ptr<Room> room_;
  /// The queries that may be alive at the node that is being entered.
  std::vector<int> alive_;
};

}  // namespace bpds::checker
