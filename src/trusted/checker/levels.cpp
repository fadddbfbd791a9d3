// Projected room (docs/trust/peeling.md). In a scheme, each set needs one memory. Leaving out a
// query joins the fibre of a set with that of the set and its element, so their demands add up.
// Leaving out a bit that nobody reads halves every fibre.
#include "trusted/checker/levels.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {

Level::Level(const Problem& whole) : Level(whole, std::vector(whole.capacity + 1, 1)) {}

Level::Level(const Problem& problem, std::vector<int> complete)
    : problem_(problem), demands_{std::move(complete)} {
  // A demand above the number of memories is never met, so it may be cut down to fit.
  constexpr int kUnmeetable = 2 << limits::kSearchSpace;
  for (int missing = 0; missing < problem.universe; ++missing) {
    std::vector<int> sums;
    for (int spare = 0; spare <= problem.capacity; ++spare)
      sums.push_back(std::min(demand(missing, spare) + demand(missing, spare - 1), kUnmeetable));
    demands_.push_back(std::move(sums));
  }
}

Level Level::peeled(int degree) const {
  if (degree < 2 || degree > problem_.universe || problem_.space < 2)
    throw InvalidEvidence(fmt::format("{} queries on {} bits cannot be peeled at the degree {}",
                                      problem_.universe, problem_.space, degree));
  Problem rest = problem_;
  rest.universe -= degree - 1;
  rest.probes = std::min(rest.probes, --rest.space);
  std::vector<int> halves = demands_[degree - 1];
  for (int& memories : halves) memories = (memories + 1) / 2;
  return {rest, std::move(halves)};
}

}  // namespace bpds::checker
