// The demands of the room rule: how many sets must still find a memory in a fibre. They are sums of
// binomials, and follow Pascal's rule.
#include "engines/exhaustive/fibres.hpp"

#include <algorithm>

namespace bpds::exhaustive {

Demand::Demand(int universe, int capacity)
    : width_(capacity + 2), sets_(static_cast<std::size_t>(universe + 1) * width_) {
  // Any demand above the number of memories has the same effect.
  constexpr std::int64_t kUnmeetable = 2 << limits::kSearchSpace;
  for (int left = 0; left <= universe; ++left) {
    for (int spare = 0; spare <= capacity; ++spare) {
      sets_[left * width_ + spare + 1] =
          left == 0
              ? 1
              : std::min(kUnmeetable, (*this)(left - 1, spare) + (*this)(left - 1, spare - 1));
    }
  }
}

Fibres Kernels::first_fibres(const Candidates& candidates, const Demand& demand, int universe,
                             int capacity) {
  const auto all = candidates.all_memories();
  const Fibres::Open bounds{capacity, demand(universe - 1, capacity - 1),
                            (1 << candidates.space()) - demand(universe - 1, capacity)};
  return {{}, {all.begin(), all.end()}, {bounds}};
}

}  // namespace bpds::exhaustive
