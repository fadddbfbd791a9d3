#include "program/memory_map.hpp"

#include <algorithm>
#include <cassert>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace bpds {

Int Table::bits() const {
  Int total = width;
  for (const Int size : shape) total = checked_multiply(total, size);
  return total;
}

Int Table::address(std::span<const Int> indices) const {
  assert(indices.size() == shape.size());
  Int entry = 0;
  for (std::size_t axis = 0; axis < shape.size(); ++axis)
    entry = entry * shape[axis] + indices[axis];
  return first + entry * width;
}

Table MemoryMap::add(std::string name, std::vector<Int> shape, int width) {
  Table table{std::move(name), std::move(shape), width, space_};
  space_ = checked_add(space_, table.bits());
  return tables_.emplace_back(std::move(table));
}

std::string MemoryMap::name_of(Int address) const {
  const Table& table = *std::prev(std::ranges::upper_bound(tables_, address, {}, &Table::first));
  Int entry = (address - table.first) / table.width;
  std::vector<Int> indices(table.shape.size());
  for (std::size_t axis = indices.size(); axis-- > 0; entry /= table.shape[axis])
    indices[axis] = entry % table.shape[axis];
  return fmt::format(
      "{}[{}]{}", table.name, fmt::join(indices, ", "),
      table.width > 1 ? fmt::format(".{}", (address - table.first) % table.width) : "");
}

}  // namespace bpds
