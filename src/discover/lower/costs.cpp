// A description names cells and elements one by one, and what it costs depends only on the cells
// known so far. So the cheapest ones are shortest paths through the sets of cells, which only grow.
#include "discover/lower/costs.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <optional>

#include "discover/lower/relation.hpp"
#include "support/util/limits.hpp"

namespace bpds::calculus {
namespace {

/// No count has so high a power of C, so C weighs less than any difference in the power of s.
constexpr Weight kPerConstant = 1'000;
/// A set of cells is looked up in two halves.
constexpr int kHalfCells = (limits::kSearchedCells + 1) / 2;
constexpr int kHalves = 1 << kHalfCells;

}  // namespace

Setting::Setting(int table_count, const Fraction& power)
    : tables(table_count),
      space(power.get_den().get_si() * kPerConstant),
      universe(power.get_num().get_si() * kPerConstant + 1) {}

bool Setting::is_small(Tables some) const { return std::popcount(some) * space < universe; }

Tables Costs::tables_within(int element, Cells known) const {
  const std::size_t first = std::size_t{2} * kHalves * element;
  return tables_by_half_[first + known % kHalves] |
         tables_by_half_[first + kHalves + known / kHalves];
}

// Elements come first, so that of two equal descriptions the shorter is recorded.
template <typename Visit>
void Costs::for_each_move(Cells known, Visit visit) const {
  for (int element = 0; element < base_.size(); ++element) {
    if (is_subset(cells_of_[element], known)) continue;
    const Tables seen = tables_within(element, known);
    visit(Move{{true, element},
               known | cells_of_[element],
               setting_.own[seen] ? Count{} : Count{1, seen != 0 ? -1 : 0}});
  }
  for (Cells open = all_below(base_.cells) & ~known; open != 0; open &= open - 1) {
    const int cell = std::countr_zero(open);
    visit(Move{{false, cell}, known | only(cell), {0, 1}});
  }
}

Costs::Costs(const Base& base, const Setting& setting)
    : base_(base),
      setting_(setting),
      tables_by_half_(std::size_t{2} * kHalves * base.size()),
      exactly_(only(base.cells), std::numeric_limits<Weight>::max() / 2),
      completions_(exactly_) {
  for (int element = 0; element < base.size(); ++element) {
    cells_of_.push_back(base.cells_of(only(element)));
    for (int table = 0; table < setting.tables; ++table) {
      const int cell = base.elements[element][table];
      const int first = kHalves * (2 * element + cell / kHalfCells);
      for (int half = 0; half < kHalves; ++half)
        tables_by_half_[first + half] |= (half >> cell % kHalfCells & 1) << table;
    }
  }
  const Cells all = all_below(base.cells);
  exactly_[0] = completions_[all] = 0;
  for (Cells known = 0; known < all; ++known) {
    for_each_move(known, [&](const Move& move) {
      exactly_[move.known] =
          std::min(exactly_[move.known], exactly_[known] + setting.weight_of(move.cost));
    });
  }
  range_ = exactly_;
  for (Cells known = all; known-- > 0;) {
    Weight range = range_[known];
    Weight completions = completions_[known];
    for_each_move(known, [&](const Move& move) {
      range = std::min(range, range_[move.known]);
      completions = std::min(completions, completions_[move.known] + setting.weight_of(move.cost));
    });
    range_[known] = range;
    completions_[known] = completions;
  }
}

Cells Costs::cells_of(Elements some) const {
  Cells cells = 0;
  for (; some != 0; some &= some - 1) cells |= cells_of_[std::countr_zero(some)];
  return cells;
}

Elements Costs::elements_within(Cells cells) const {
  Elements within = 0;
  for (int element = 0; element < base_.size(); ++element) {
    if (is_subset(cells_of_[element], cells)) within |= only(element);
  }
  return within;
}

Cells Costs::closure(Cells known, OwnSets& used) const {
  for (int element = 0; element < base_.size(); ++element) {
    const Tables seen = tables_within(element, known);
    if (is_subset(cells_of_[element], known) || !setting_.own[seen]) continue;
    used.insert(seen);
    return closure(known | cells_of_[element], used);
  }
  return known;
}

/// What costs nothing is left out, as the checker finds it.
Count Costs::record(Cells known, const Move& move, Description& description, OwnSets& used) const {
  if (setting_.weight_of(move.cost) == 0) {
    used.insert(tables_within(move.naming.number, known));
  } else {
    description.push_back(move.naming);
  }
  return move.cost;
}

Count Costs::describe_range(Cells cells, Description& description, OwnSets& used) const {
  Cells last = cells;
  while (!is_subset(cells, last) || exactly_[last] != range_[cells]) ++last;
  Description backwards;
  Count count;
  while (last != 0) {
    std::optional<Move> found;
    Cells before = 0;
    for_each_subset(last, [&](Cells known) {
      if (found) return;
      before = known;
      for_each_move(known, [&](const Move& move) {
        if (!found && move.known == last &&
            exactly_[known] + setting_.weight_of(move.cost) == exactly_[last])
          found = move;
      });
    });
    count = count + record(before, found.value(), backwards, used);
    last = before;
  }
  description.insert(description.end(), backwards.rbegin(), backwards.rend());
  return count;
}

Count Costs::describe_completions(Cells known, Description& description, OwnSets& used) const {
  Count count;
  while (known != all_below(base_.cells)) {
    std::optional<Move> found;
    for_each_move(known, [&](const Move& move) {
      if (!found && completions_[move.known] + setting_.weight_of(move.cost) == completions_[known])
        found = move;
    });
    count = count + record(known, found.value(), description, used);
    known = found.value().known;
  }
  return count;
}

}  // namespace bpds::calculus
