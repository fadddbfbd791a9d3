#pragma once

#include <vector>

#include "trusted/problem/problem.hpp"

namespace bpds {

/// The table that each address belongs to. A symmetry must keep every address in its table.
using Layout = std::vector<int>;

/// The layouts that a scheme may have, up to renaming addresses. For three-table decoders, these
/// are the cuts into three non-empty runs: selector, zero side, one side, ordered by the length of
/// the first run and then of the second. Every other class has one table.
std::vector<Layout> layouts_of(const Problem& problem);

}  // namespace bpds
