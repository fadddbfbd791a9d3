#include "schemes/program/memory_map.hpp"

#include <algorithm>
#include <cassert>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/util/integers.hpp"

namespace bpds {

Int position_of(std::span<const Int> tuple, std::span<const Int> shape) {
  assert(tuple.size() == shape.size());
  Int position = 0;
  for (std::size_t axis = 0; axis < shape.size(); ++axis)
    position = position * shape[axis] + tuple[axis];
  return position;
}

std::vector<Int> tuple_at(Int position, std::span<const Int> shape) {
  std::vector<Int> tuple(shape.size());
  for (std::size_t axis = shape.size(); axis-- > 0; position /= shape[axis])
    tuple[axis] = position % shape[axis];
  return tuple;
}

Int Table::bits() const {
  Int total = width;
  for (const Int size : shape) total = checked_multiply(total, size);
  return total;
}

Int Table::address(std::span<const Int> indices) const {
  return first + position_of(indices, shape) * width;
}

Table MemoryMap::add(std::string name, std::vector<Int> shape, int width) {
  Table table{std::move(name), std::move(shape), width, space_};
  space_ = checked_add(space_, table.bits());
  return tables_.emplace_back(std::move(table));
}

const Table& MemoryMap::table_of(Int address) const {
  return *std::prev(std::ranges::upper_bound(tables_, address, {}, &Table::first));
}

std::string MemoryMap::name_of(Int address) const {
  const Table& table = table_of(address);
  const std::vector<Int> indices = tuple_at((address - table.first) / table.width, table.shape);
  return fmt::format(
      "{}[{}]{}", table.name, fmt::join(indices, ", "),
      table.width > 1 ? fmt::format(".{}", (address - table.first) % table.width) : "");
}

}  // namespace bpds
