#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "schemes/symbolic/terms.hpp"

namespace bpds::linear {

/// A coefficient for each digit that occurs.
using DigitForm = std::map<std::size_t, Int>;

/// One place of a number in mixed radix. It holds `form` plus `offset`, modulo `size`.
struct Place {
  symbolic::Term weight;
  symbolic::Term size;
  DigitForm form = {};
  symbolic::Term offset = {};
};

/// A term whose value tells that of each place.
struct MixedRadix {
  /// From the highest down. None is constant.
  std::vector<Place> places;
  /// The rest, which is the same for all elements.
  symbolic::Term fixed;
};

/// None unless the term is such a number.
std::optional<MixedRadix> in_mixed_radix(const symbolic::Term& term, const symbolic::Terms& terms);

}  // namespace bpds::linear
