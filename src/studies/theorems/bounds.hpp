#pragma once

#include <optional>
#include <string>
#include <vector>

#include "trusted/problem/randomized.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds::theorems {

struct BoundQuestion {
  /// At least 1.
  Big universe;
  Big capacity;
  unsigned long probes = 1;
  bool adaptive = false;
  /// Adds the bounds for randomized schemes with this error.
  std::optional<ErrorBound> error = {};
  /// Not with `error`.
  Decoders decoders = {};
};

struct Bound {
  bool is_lower = false;
  std::string source;
  std::string formula;
  /// Missing for a result that is asymptotic and has no constant, or that is too large to evaluate.
  std::optional<Big> space = {};
  std::string note = {};
  bool is_best = false;
};

/// Every bound on the space whose hypotheses hold, published or the project's own: lower bounds
/// first. Throws InputError for an error with a class.
std::vector<Bound> published_bounds(BoundQuestion question);

/// The value of the best lower or upper bound.
Big best_bound(const std::vector<Bound>& bounds, bool lower);

}  // namespace bpds::theorems
