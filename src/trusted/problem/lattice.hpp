#pragma once

#include <cstddef>
#include <vector>

#include "trusted/util/big_numbers.hpp"

namespace bpds {

/// The integer combinations of some linear equations, and their quotients by `invertible`. That is
/// what they imply modulo any number that is coprime to `invertible`. Throws TooLarge on overflow.
class Lattice {
 public:
  using Row = std::vector<Int>;

  Lattice(std::size_t columns, Int invertible) : pivots_(columns), invertible_(invertible) {}

  void add(Row row);
  [[nodiscard]] bool contains(Row row) const { return clear(row, row.size()) != 0; }
  /// Makes the first `columns` entries 0, by scaling `row` and subtracting equations. Returns the
  /// scale, whose primes all divide `invertible`, or 0 if that cannot be done.
  Int clear(Row& row, std::size_t columns) const;

 private:
  /// For each column, the equation that starts there, or an empty row.
  std::vector<Row> pivots_;
  Int invertible_;
};

}  // namespace bpds
