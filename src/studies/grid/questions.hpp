#pragma once

#include <array>
#include <vector>

#include "trusted/problem/monotone.hpp"

namespace bpds::grid {

/// The values of U, n, s and q, in that order. One list may be empty, to ask for its best value.
using Axes = std::array<std::vector<int>, kParameters.size()>;

/// Every combination, for each of `kinds`, of which only the adaptivity and the class count.
/// Throws TooLarge past the limit of a grid.
std::vector<Question> expand(const std::vector<Problem>& kinds, const Axes& axes);

/// Whether a cell was asked for with values from `axes`. An empty list allows any value.
bool is_selected(const Question& question, const Axes& axes);

}  // namespace bpds::grid
