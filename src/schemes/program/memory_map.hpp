#pragma once

#include <span>
#include <string>
#include <vector>

#include "support/util/integers.hpp"

namespace bpds {

/// Between a tuple within `shape` and its position, the last index running fastest.
Int position_of(std::span<const Int> tuple, std::span<const Int> shape);
std::vector<Int> tuple_at(Int position, std::span<const Int> shape);

/// A named array of entries, the last index running fastest. An entry's lowest bit comes first.
struct Table {
  std::string name;
  std::vector<Int> shape;
  int width = 1;
  Int first = 0;

  [[nodiscard]] Int bits() const;
  /// The address of an entry's first bit. The indices are within the shape.
  [[nodiscard]] Int address(std::span<const Int> indices) const;
  [[nodiscard]] Int address(std::initializer_list<Int> indices) const {
    return address(std::span(indices));
  }
};

/// A memory as tables, one after another.
class MemoryMap {
 public:
  /// Throws std::overflow_error if the addresses no longer fit.
  Table add(std::string name, std::vector<Int> shape, int width = 1);

  [[nodiscard]] const std::vector<Table>& tables() const { return tables_; }
  [[nodiscard]] Int space() const { return space_; }
  [[nodiscard]] const Table& table_of(Int address) const;
  /// For example "Low[3]", "T[1, 2]", or "Rank[4].1" for bit 1 of a wider entry.
  [[nodiscard]] std::string name_of(Int address) const;

 private:
  std::vector<Table> tables_;
  Int space_ = 0;
};

}  // namespace bpds
