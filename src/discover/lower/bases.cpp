// Lists the bases by their number of elements, and the twins that the count gives each. A base with
// count L has s^(L - range(Z)) twins on the cells Z. If Z determined an element, a copy would cost
// only range(Z) and the completions of both. Where that is less than L, the element is fresh.
#include "discover/lower/bases.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "discover/lower/relation.hpp"
#include "support/util/limits.hpp"

namespace bpds::calculus {
namespace {

/// The same for just those bases that differ in the order of their elements. It is the least of the
/// listings in which the elements are sorted by how many others read each of their cells.
std::vector<int> shape_of(const Base& base) {
  std::vector<int> readers(base.cells);
  for (const std::vector<int>& cells : base.elements) {
    for (const int cell : cells) ++readers[cell];
  }
  std::vector<std::pair<Int, int>> order;
  for (const std::vector<int>& cells : base.elements) {
    Int profile = 0;
    for (const int cell : cells)
      profile = profile * (limits::kSearchedElements + 1) + readers[cell];
    order.emplace_back(profile, order.size());
  }
  std::ranges::sort(order);
  const auto next_order = [&] {
    for (auto first = order.begin(); first != order.end();) {
      const auto last = std::find_if(first, order.end(),
                                     [&](const auto& each) { return each.first != first->first; });
      if (std::next_permutation(first, last)) return true;
      first = last;
    }
    return false;
  };
  std::vector<int> least;
  std::vector<int> listing;
  std::vector<int> names;
  do {
    listing.clear();
    names.assign(base.cells, -1);
    int next = 0;
    for (const auto& each : order) {
      for (const int cell : base.elements[each.second])
        listing.push_back(names[cell] < 0 ? names[cell] = next++ : names[cell]);
    }
    if (least.empty() || listing < least) least = listing;
  } while (next_order());
  return least;
}

/// For each set of cells, the elements that are fresh by the count.
std::vector<Elements> fresh_by_cells(const CountedBase& base, const Costs& costs) {
  std::vector<Elements> fresh(only(base.base.cells));
  for (Cells cells = 0; cells < fresh.size(); ++cells) {
    if (costs.range(cells) < base.weight) fresh[cells] = fresh_by_count(base, costs, cells, cells);
  }
  return fresh;
}

template <typename Test>
bool some_wider(const Base& base, Cells cells, Test test) {
  for (Cells open = all_below(base.cells) & ~cells; open != 0; open &= open - 1) {
    if (test(cells | only(std::countr_zero(open)))) return true;
  }
  return false;
}

}  // namespace

bool is_contradictory(const CountedBase& base, const Costs& costs) {
  return costs.completions(0) < base.weight;
}

Elements fresh_by_count(const CountedBase& base, const Costs& costs, Cells counted, Cells shared) {
  Elements fresh = 0;
  for (int element = 0; element < base.base.size(); ++element) {
    if (costs.range(counted) + costs.completions(shared | costs.cells_of(only(element))) <
        base.weight)
      fresh |= only(element);
  }
  return fresh;
}

std::vector<Twins> twins_of(const CountedBase& base, const Costs& costs) {
  const std::vector<Elements> fresh = fresh_by_cells(base, costs);
  std::vector<Twins> all;
  for (Cells cells = 0; cells < fresh.size(); ++cells) {
    if (fresh[cells] != 0 && !some_wider(base.base, cells, [&](Cells wider) {
          return is_subset(fresh[cells], fresh[wider]);
        }))
      all.push_back({cells, cells, fresh[cells]});
  }
  return all;
}

std::vector<Cells> undecided_cells(const CountedBase& base, const Costs& costs) {
  const std::vector<Elements> fresh = fresh_by_cells(base, costs);
  std::vector<Cells> all;
  for (Cells cells = 0; cells < fresh.size(); ++cells) {
    if (costs.range(cells) >= base.weight ||
        (fresh[cells] | costs.elements_within(cells)) == all_below(base.base.size()))
      continue;
    if (!some_wider(base.base, cells,
                    [&](Cells wider) { return costs.range(wider) == costs.range(cells); }))
      all.push_back(cells);
  }
  return all;
}

Bases::Bases(const Setting& setting) : setting_(setting), levels_(limits::kSearchedElements + 1) {
  offer({Base::of_one_element(setting.tables), setting.universe});
}

const std::vector<const CountedBase*>& Bases::of_size(int size, const StopToken& stop) {
  Level& level = levels_[size];
  if (level.ordered) return *level.ordered;
  std::size_t parents = 0;
  for (int smaller = (size + 1) / 2; smaller < size; ++smaller) {
    for (const CountedBase* parent : of_size(smaller, stop)) {
      if (++parents <= level.parents) continue;
      stop.throw_if_requested();
      offer_children(*parent, size);
      level.parents = parents;
    }
  }
  std::vector<const CountedBase*>& ordered = level.ordered.emplace();
  for (const auto& each : level.by_shape) ordered.push_back(&each.second);
  std::ranges::stable_sort(ordered, {}, [](const CountedBase* each) { return each->base.cells; });
  return ordered;
}

void Bases::offer_children(const CountedBase& parent, int size) {
  const Base& base = parent.base;
  const int more = size - base.size();
  const auto offer_child = [&](Weight weight, Cells shared, Elements kept, bool is_doubled) {
    if (base.cells + std::popcount(base.cells_of(kept) & ~shared) <= limits::kSearchedCells)
      offer({base.doubled(shared, kept), weight, &parent, shared, kept, is_doubled});
  };
  for (int element = 0; more == 1 && element < base.size(); ++element) {
    for (Tables tables = 1; tables < only(setting_.tables); ++tables) {
      if (setting_.own[tables]) continue;
      const Count gain =
          setting_.is_small(tables) ? Count{1, -std::popcount(tables)} : Count{0, 0, 1};
      offer_child(parent.weight + setting_.weight_of(gain),
                  placed({tables}, base.elements[element]).cells, only(element), false);
    }
  }
  if (base.size() == 1 || base.cells == limits::kSearchedCells) return;
  const Costs costs(base, setting_);
  const std::vector<Elements> fresh = fresh_by_cells(parent, costs);
  // Many sets of cells give the same child, as only the cells of the kept elements show in it.
  std::map<std::pair<Elements, Cells>, std::pair<Weight, Cells>> best;
  for (Cells shared = 1; shared < fresh.size(); ++shared) {
    for_each_subset(fresh[shared], [&](Elements kept) {
      if (std::popcount(kept) != more || (costs.cells_of(kept) & shared) == 0) return;
      const Weight weight = 2 * parent.weight - costs.range(shared) -
                            costs.completions(shared | costs.cells_of(kept));
      auto& known = best[{kept, costs.cells_of(kept) & shared}];
      if (weight > known.first) known = {weight, shared};
    });
  }
  for (const auto& [child, way] : best) offer_child(way.first, way.second, child.first, true);
}

void Bases::offer(CountedBase child) {
  const auto [known, is_new] =
      levels_[child.base.size()].by_shape.try_emplace(shape_of(child.base), child);
  if (!is_new && known->second.weight < child.weight) known->second = std::move(child);
}

}  // namespace bpds::calculus
