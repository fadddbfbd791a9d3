#include "trusted/problem/lower_bound.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <map>
#include <numeric>

namespace bpds::calculus {

std::vector<int> numbers_in(std::uint32_t set) {
  std::vector<int> numbers;
  for (; set != 0; set &= set - 1) numbers.push_back(std::countr_zero(set));
  return numbers;
}

int tables_of(const Decoder& decoder) { return std::countr_zero(decoder.size()); }

Values placed(const Values& values, const std::vector<int>& cells) {
  Values result;
  for (int table = 0; table < std::ssize(cells); ++table) {
    if (has(values.cells, table)) result.cells |= only(cells[table]);
    if (has(values.ones, table)) result.ones |= only(cells[table]);
  }
  return result;
}

Decoder Renaming::of(const Decoder& decoder) const {
  Decoder image = decoder;
  const Tables all = all_below(tables_of(decoder));
  for (Tables input = 0; input <= all; ++input) image[of(Values{all, input}).ones] = decoder[input];
  return image;
}

std::vector<Renaming> renamings_of(int tables) {
  std::vector<Renaming> all;
  std::vector<int> order(tables);
  std::iota(order.begin(), order.end(), 0);
  do {
    for (Tables negated = 0; negated < only(tables); ++negated) all.push_back({order, negated});
  } while (std::ranges::next_permutation(order).found);
  return all;
}

Hypotheses Hypotheses::renamed(const std::optional<Renaming>& renaming) const {
  Hypotheses image = *this;
  if (!renaming) return image;
  for (Tables& tables : image.own) tables = renaming->of(Values{tables}).cells;
  for (Demand& demand : image.demands) {
    for (Values& values : demand.excluded) values = renaming->of(values);
  }
  return image;
}

Base Base::of_one_element(int tables) { return {{numbers_in(all_below(tables))}, tables}; }

Cells Base::cells_of(Elements some) const {
  Cells all = 0;
  for (; some != 0; some &= some - 1) {
    for (const int cell : elements[std::countr_zero(some)]) all |= only(cell);
  }
  return all;
}

Tables Base::tables_within(int element, Cells known) const {
  Tables tables = 0;
  for (int table = 0; table < std::ssize(elements[element]); ++table) {
    if (has(known, elements[element][table])) tables |= only(table);
  }
  return tables;
}

Base Base::doubled(Cells shared, Elements kept) const {
  Base larger = *this;
  std::map<int, int> copies;
  for (const int element : numbers_in(kept)) {
    for (int& cell : larger.elements.emplace_back(elements[element])) {
      if (has(shared, cell)) continue;
      if (!copies.contains(cell)) copies[cell] = larger.cells++;
      cell = copies[cell];
    }
  }
  return larger;
}

}  // namespace bpds::calculus

namespace bpds {

Problem after_splits(Problem kind, int splits) {
  for (int split = 0; split < splits; ++split)
    kind = {0, (kind.capacity + 1) / 2, 0, kind.probes - 1, kind.adaptive};
  return kind;
}

}  // namespace bpds
