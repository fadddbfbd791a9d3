#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "schemes/linear/patterns.hpp"

namespace bpds::linear {

/// A cell is of this kind if, of the `tested` agreements, it has just the `wanted` ones.
struct Kind {
  Agreements tested;
  Agreements wanted;
};

/// For each table, the kinds of cell that differ from the memory of the empty set.
using Flips = std::vector<std::vector<Kind>>;

/// The same as in LinearScheme::Rule.
using Letters = std::vector<std::vector<std::string>>;

/// Adds the rules for one number of members to a list, each only once.
class RuleList {
 public:
  RuleList(std::vector<LinearScheme::Rule>& rules, int members)
      : rules_(rules), members_(members) {}

  LinearScheme::Rule& with(Letters flips) {
    const auto [number, is_new] = numbers_.emplace(std::move(flips), rules_.size());
    if (is_new) rules_.push_back({members_, number->first});
    return rules_[number->second];
  }

 private:
  std::vector<LinearScheme::Rule>& rules_;
  int members_;
  std::map<Letters, std::size_t> numbers_;
};

/// Finds and tests the memory of one case, which it takes as all the patterns of the query.
class RuleFinder {
 public:
  /// The scheme has its memory of the empty set, and must outlive this.
  RuleFinder(const LinearScheme& scheme, int members);

  [[nodiscard]] bool serves(const Flips& flips, const std::vector<Agreements>& queries) const;
  /// A test that needs no list of queries, and that most unfit memories fail.
  [[nodiscard]] bool finds(const Flips& flips, const std::vector<Agreements>& members) const;
  [[nodiscard]] Agreements all_of(int member) const { return first_member_ << member; }
  /// A memory, or nothing if the case has none. It flips only cells in which at most `most_open`
  /// indices are no member's, and so few of them.
  [[nodiscard]] std::optional<Flips> find(const std::vector<Agreements>& queries, int most_open,
                                          const StopToken& stop) const;
  /// Widens its kinds, and drops those that it can do without.
  void shorten(Flips& flips, const std::vector<Agreements>& queries) const;
  [[nodiscard]] bool is_member(Agreements query) const;
  /// Queries with the same value read one kind of cell in that table.
  [[nodiscard]] Agreements cell_of(int table, Agreements query) const {
    return query & known_[table];
  }
  /// A kind for each cell that these queries read, and that is flipped.
  [[nodiscard]] Flips flips_where(
      const std::vector<Agreements>& queries,
      const std::function<bool(int table, Agreements cell)>& is_flipped) const;
  [[nodiscard]] Letters letters_of(const Flips& flips) const;
  [[nodiscard]] Flips flips_of(const Letters& letters) const;

 private:
  [[nodiscard]] Agreements all_on(int form) const {
    return ((Agreements{1} << members_) - 1) << (form * members_);
  }
  [[nodiscard]] bool answer(const Flips& flips, Agreements query) const;
  [[nodiscard]] Kind kind_of(int table, Agreements cell) const;

  const LinearScheme& scheme_;
  int members_;
  /// The scheme's query, on bits that are 1 where a cell is flipped.
  Query tree_;
  Agreements first_member_ = 0;
  /// For each table, the agreements that its cells can see.
  std::vector<Agreements> known_;
};

}  // namespace bpds::linear
