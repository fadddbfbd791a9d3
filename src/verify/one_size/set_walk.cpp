#include "verify/one_size/set_walk.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::verify {

double largest_binomial(double things, int most) {
  constexpr double kHuge = 1e300;
  double ways = 1;
  for (int taken = 1; taken <= most && 2.0 * taken <= things + 1 && ways < kHuge / things; ++taken)
    ways = ways * (things - taken + 1) / taken;
  return ways;
}

bool EverySet::walk(int size, const Visit& visit) {
  Set set(size);
  std::iota(set.begin(), set.end(), 0);
  do {
    if (!visit(set)) return false;
  } while (next_set(set, universe_, size));
  return true;
}

bool SizeOrder::run(SetWalk& walk, int capacity, const Visit& visit) {
  constexpr double kSecondsBeforeRefusal = 5;
  const auto start = Clock::now();
  for (; sizes_done_ < capacity; ++sizes_done_) {
    const double sets = walk.least_sets(capacity);
    is_past_limit_ = sets > limits::kCheckedSets;
    const auto refuse = [&] {
      throw TooLarge(fmt::format("there are {:.3g} or more sets to try, and the limit is {}",
                                 std::max(sets, static_cast<double>(tried_)),
                                 limits::kCheckedSets));
    };
    stop_.progress().begin_stage(fmt::format("trying the sets of size {}", sizes_done_ + 1));
    const Int before = tried_;
    try {
      if (!walk.walk(sizes_done_ + 1, [&](const Set& set) {
            stop_.throw_if_requested();
            if (++tried_ > limits::kCheckedSets ||
                (is_past_limit_ && seconds_since(start) > kSecondsBeforeRefusal))
              refuse();
            return visit(set);
          }))
        return false;
    } catch (const Stopped&) {
      if (is_past_limit_) refuse();
      throw;
    }
    // A walk that has nothing to list at one size has nothing at the larger ones.
    if (tried_ == before) sizes_done_ = universe_ - 1;
  }
  return true;
}

}  // namespace bpds::verify
