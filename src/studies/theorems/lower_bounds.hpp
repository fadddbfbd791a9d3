#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "trusted/problem/lower_bound.hpp"

namespace bpds::theorems {

struct StoredBound {
  /// Within its folder. Empty for a bound that a lemma gives by itself.
  std::string path;
  LowerBound bound;
};

/// The files lower-bound.json and *.lower.json.xz below a folder, in order. They are not checked.
/// Throws InputError.
std::vector<StoredBound> lower_bounds_in(const std::filesystem::path& folder);

/// The largest exponent for that kind of scheme, from those that hold for it or from a lemma.
StoredBound best_lower_bound(const Problem& kind, const std::vector<StoredBound>& stored);

}  // namespace bpds::theorems
