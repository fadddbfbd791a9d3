// Keeps the equations in echelon form by Euclid's algorithm, whose steps can all be undone in
// integers. In that form a row has at most one expression in the equations, and `clear` finds it
// column by column. Its denominators are the scales that it needs.
#include "trusted/problem/lattice.hpp"

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>

#include "trusted/util/errors.hpp"

namespace bpds {
namespace {

/// row = scale * row - times * other, for rows that are 0 before column `from`.
void combine(Lattice::Row& row, Int scale, Int times, const Lattice::Row& other, std::size_t from) {
  for (std::size_t column = from; column < row.size(); ++column) {
    Int& entry = row[column];
    Int taken = 0;
    if (__builtin_mul_overflow(scale, entry, &entry) ||
        __builtin_mul_overflow(times, other[column], &taken) ||
        __builtin_sub_overflow(entry, taken, &entry) || entry == INT64_MIN)
      throw TooLarge("the equations between the forms need numbers of more than 64 bits");
  }
}

}  // namespace

void Lattice::add(Row row) {
  for (std::size_t column = 0; column < row.size(); ++column) {
    Row& pivot = pivots_[column];
    while (row[column] != 0) {
      if (pivot.empty()) return pivot.swap(row);
      combine(row, 1, row[column] / pivot[column], pivot, column);
      if (row[column] != 0) pivot.swap(row);
    }
  }
}

Int Lattice::clear(Row& row, std::size_t columns) const {
  Int total = 1;
  for (std::size_t column = 0; column < columns; ++column) {
    if (row[column] == 0) continue;
    const Row& pivot = pivots_[column];
    if (pivot.empty()) return 0;
    const Int common = std::gcd(pivot[column], row[column]) * (pivot[column] < 0 ? -1 : 1);
    const Int scale = pivot[column] / common;
    for (Int rest = scale; rest != 1; rest /= std::gcd(rest, invertible_)) {
      if (std::gcd(rest, invertible_) == 1) return 0;
    }
    combine(row, scale, row[column] / common, pivot, column);
    if (__builtin_mul_overflow(total, scale, &total))
      throw TooLarge("the equations between the forms need numbers of more than 64 bits");
  }
  return total;
}

}  // namespace bpds
