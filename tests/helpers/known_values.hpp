#pragma once

#include <utility>
#include <vector>

#include "trusted/problem/problem.hpp"

namespace bpds::test {

/// Problems whose universe is the largest that has a scheme. They were found by an independent
/// search over truth tables, or are published: for `and`, Sperner's theorem and OEIS A286874.
std::vector<Problem> known_optima();

/// Whether refuting the next universe takes too long for a test, so that the benchmark does it.
bool is_slow(const Problem& optimum);

/// For each cell of the atlas that gives a largest U: the scheme and the refutation at its two
/// ends. Smaller spaces come first.
std::vector<std::pair<Problem, Verdict>> atlas_ends();

}  // namespace bpds::test
