#include "trusted/problem/layout.hpp"

#include <algorithm>

namespace bpds {

std::vector<Layout> layouts_of(const Problem& problem) {
  if (problem.decoders.kind != Decoders::Kind::kThreeTable) return {Layout(problem.space, 0)};
  std::vector<Layout> layouts;
  for (int second = 1; second < problem.space; ++second) {
    for (int third = second + 1; third < problem.space; ++third) {
      Layout& layout = layouts.emplace_back(problem.space, 0);
      std::fill(layout.begin() + second, layout.end(), 1);
      std::fill(layout.begin() + third, layout.end(), 2);
    }
  }
  return layouts;
}

}  // namespace bpds
