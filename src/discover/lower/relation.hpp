#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "trusted/problem/lower_bound.hpp"

namespace bpds::calculus {

/// A set of values for all cells of a base, as a truth table. The first six cells choose the bit
/// within a word. A table on fewer cells is one that does not depend on the others.
class Relation {
 public:
  using Word = std::uint64_t;
  static constexpr int kCellsInWord = 6;
  /// The bits of a word at which each of those cells is 1.
  static constexpr std::array<Word, kCellsInWord> kOnes{0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc,
                                                        0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00,
                                                        0xffff0000ffff0000, 0xffffffff00000000};

  /// It allows everything.
  explicit Relation(int cells) : words(only(std::max(cells - kCellsInWord, 0)), ~Word{0}) {}
  /// On the tables: the inputs on which the decoder gives this answer.
  Relation(const Decoder& decoder, bool answer);
  Relation(int cells, const std::vector<Values>& excluded);

  [[nodiscard]] bool allows(Cells ones) const { return (words[ones / 64] >> ones % 64 & 1) != 0; }
  [[nodiscard]] int size() const;
  [[nodiscard]] bool is_within(const Relation& other) const {
    for (std::size_t at = 0; at < words.size(); ++at) {
      if ((words[at] & ~other.words[at]) != 0) return false;
    }
    return true;
  }
  /// The cells that are 1 in something that it allows and that has the given values.
  [[nodiscard]] std::optional<Cells> example(const Values& given = {}) const;

  void exclude(const Values& values);
  Relation& operator&=(const Relation& other) {
    for (std::size_t at = 0; at < words.size(); ++at) words[at] &= other.words[at];
    return *this;
  }

  /// A relation on the tables, as one on the cells of a base's element, and back. On the way back
  /// it must not depend on any other cell.
  [[nodiscard]] Relation placed_on(const Base& base, int element) const;
  [[nodiscard]] Relation taken_from(const Base& base, int element) const;

  std::vector<Word> words;
};

/// A demand, as the relation that it leaves. One that every element has is a fact.
struct Forced {
  int members;
  Relation relation;

  [[nodiscard]] bool implies(const Forced& other) const {
    return members <= other.members && relation.is_within(other.relation);
  }
};

inline Forced forced_by(const Demand& demand, int cells) {
  return {demand.members, {cells, demand.excluded}};
}

/// Frees all cells but some. The short form of a result has no words for the freed cells.
class Projection {
 public:
  using Short = std::vector<Relation::Word>;

  Projection(int cells, Cells kept);

  /// Of what both allow.
  void project(const Relation& first, const Relation& second, Short& result) const;
  [[nodiscard]] Relation expanded(const Short& result) const;

 private:
  int cells_;
  Cells kept_;
  /// Those bits of a word's number that stand for kept cells, and for freed ones.
  std::uint32_t kept_words_;
  std::uint32_t freed_words_;
};

/// Calls `visit` for each subset, in increasing order.
template <typename Visit>
void for_each_subset(std::uint32_t set, Visit visit) {
  std::uint32_t subset = 0;
  do {
    visit(subset);
    subset = (subset - set) & set;
  } while (subset != 0);
}

}  // namespace bpds::calculus
