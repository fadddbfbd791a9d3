#pragma once

#include <string>
#include <vector>

#include "discover/candidate.hpp"

namespace bpds::discover {

/// A scheme with k^universe elements has about `constant` k^space bits.
struct Growth {
  Int space;
  Int universe;
  /// The number of the largest tables. As a goal, 0 asks for a smaller exponent.
  int constant = 0;

  [[nodiscard]] Fraction exponent() const { return fraction(to_big(space), to_big(universe)); }
  [[nodiscard]] bool has_exponent_of(const Growth& other) const {
    return space * other.universe == other.space * universe;
  }
  [[nodiscard]] bool beats(const Growth& other) const {
    return has_exponent_of(other) ? constant < other.constant
                                  : space * other.universe < other.space * universe;
  }
};

/// Every scheme beats this.
inline constexpr Growth kNoScheme{2, 1};

/// The best sizes of some parts, with the evidence that they are.
struct Sizes {
  Growth growth;
  /// Part p has the size k^powers[p].
  std::vector<Int> powers;
  /// One for each table. At these prices none of the parts is cheap.
  std::vector<Int> prices;

  /// Every scheme that beats `goal` has a part that is cheap, if these sizes do not beat it.
  [[nodiscard]] bool is_cheap(const Part& part, const Growth& goal) const;
};

/// The least exponent, and with it the least constant.
Sizes best_sizes(const Parts& parts);

/// At its best sizes. Its forms must determine every coordinate. Throws InputError, naming `path`,
/// if it is of no shape that the search has.
Growth growth_of(const LinearScheme& scheme, const std::string& path);

/// The same as best_sizes, but it spends time on the constant only if that decides whether they
/// beat `goal`.
Sizes sizes_against(const Parts& parts, const Growth& goal);

/// Without the parts whose size is 1.
Parts parts_in_use(const Parts& parts, const Sizes& sizes);

}  // namespace bpds::discover
