#include "trusted/problem/named_scheme.hpp"

#include <algorithm>

#include "trusted/util/big_numbers.hpp"

namespace bpds {

// Up to k = s / 2 the binomials are at least 2^k, so this ends soon. After that they fall again.
std::optional<int> conjunction_width(const Problem& problem) {
  for (int width = 1; width <= std::min(problem.probes, (problem.space + 1) / 2); ++width) {
    if (binomial(problem.space, width) >= problem.universe) return width;
  }
  return std::nullopt;
}

}  // namespace bpds
