#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solve/engines/symmetric/groups.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::symmetric {

/// Queries, by any numbers that their PartialScheme knows them by.
using Orbit = std::vector<std::uint64_t>;

/// A union of whole orbits, as a stack.
class PartialScheme {
 public:
  virtual ~PartialScheme() = default;
  /// Adds the orbit, unless that shows that the scheme cannot be completed.
  virtual bool push(const Orbit& orbit) = 0;
  virtual void pop() = 0;
  /// Removes at least some of the orbits that can no longer be added.
  virtual void keep_joinable(std::vector<const Orbit*>& orbits) = 0;
};

/// The queries of the largest union of orbits that a depth-first search meets in `tries` steps, up
/// to `universe` of them. With enough tries, there is no larger one.
Orbit largest_union(PartialScheme& scheme, std::span<const Orbit> orbits, int universe, int tries,
                    Random& random, const StopToken& stop);

}  // namespace bpds::symmetric
