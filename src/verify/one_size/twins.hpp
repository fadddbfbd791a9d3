#pragma once

#include <vector>

#include "trusted/problem/sets.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::verify {

/// A conjunction of literals, of which 2i + v says that bit i is v.
using Term = std::vector<int>;

/// A bit is *private* if it is in the terms of only one element. Two elements are *twins* if their
/// terms are the same once their private bits are renamed and flipped.
struct Twins {
  static constexpr int kMostPrivateBits = 3;

  /// Each element is in one class. One with more private bits than that has a class to itself.
  std::vector<Set> classes;
  /// For each element but those, a literal of each private bit. The lists of twins correspond.
  std::vector<std::vector<int>> private_literals;
  /// The same literals in an order that does not depend on the names of other bits, where the
  /// private bits have symmetries of their own and there is such an order. Else the list is empty.
  std::vector<std::vector<int>> ranked_literals;
};

/// `formulas` has the terms of each element, on so many bits.
Twins find_twins(const std::vector<std::vector<Term>>& formulas, int bits, const StopToken& stop);

}  // namespace bpds::verify
