#pragma once

#include <bitset>
#include <cstdint>
#include <set>
#include <vector>

#include "trusted/problem/lower_bound.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::calculus {

/// The logarithm of a count, in units so small that the order of counts is that of the calculus.
using Weight = std::int64_t;

/// The power u that is to be proved, and which sets of tables are taken to be own.
struct Setting {
  Setting(int table_count, const Fraction& power);

  [[nodiscard]] Weight weight_of(const Count& count) const {
    return count.universe * universe + count.space * space + count.constant;
  }
  /// So many tables have fewer values than there are elements, so they cannot be own.
  [[nodiscard]] bool is_small(Tables some) const;

  int tables;
  Weight space;
  Weight universe;
  std::bitset<std::size_t{1} << limits::kCalculusTables> own = {};
};

/// The own sets on which some reasoning has relied.
using OwnSets = std::set<Tables>;

/// The cheapest descriptions of a base's copies.
class Costs {
 public:
  Costs(const Base& base, const Setting& setting);

  [[nodiscard]] Weight range(Cells cells) const { return range_[cells]; }
  [[nodiscard]] Weight completions(Cells known) const { return completions_[known]; }
  [[nodiscard]] Cells cells_of(Elements some) const;
  /// The elements whose cells are all among these.
  [[nodiscard]] Elements elements_within(Cells cells) const;
  /// With all elements that the cells determine.
  [[nodiscard]] Cells closure(Cells known, OwnSets& used) const;

  /// These append to a description, and return what that adds to its count.
  Count describe_range(Cells cells, Description& description, OwnSets& used) const;
  Count describe_completions(Cells known, Description& description, OwnSets& used) const;

 private:
  struct Move {
    Naming naming;
    Cells known;
    Count cost;
  };
  template <typename Visit>
  void for_each_move(Cells known, Visit visit) const;
  [[nodiscard]] Tables tables_within(int element, Cells known) const;
  Count record(Cells known, const Move& move, Description& description, OwnSets& used) const;

  const Base& base_;
  const Setting& setting_;
  std::vector<Cells> cells_of_;
  /// For each element and each half of a set of cells, the tables in which it has those cells.
  std::vector<std::uint8_t> tables_by_half_;
  /// The cost of coming to know just these cells.
  std::vector<Weight> exactly_;
  std::vector<Weight> range_;
  std::vector<Weight> completions_;
};

}  // namespace bpds::calculus
