#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "trusted/problem/problem.hpp"

namespace bpds {

/// Distinct elements in increasing order.
using Set = std::vector<int>;

/// Steps to the next subset of 0..universe-1 with at most `capacity` elements: smaller sets first,
/// and sets of one size in lexicographic order. The empty set is the first. False after the last.
bool next_set(Set& set, int universe, int capacity);

/// C(universe, 0) + ... + C(universe, capacity), or kManySets if that is smaller.
std::int64_t count_sets(int universe, int capacity);
inline constexpr std::int64_t kManySets = 1'000'000'000'000'000;

/// Whether there are provably more sets than memories. It is exact up to limits::kCountingCapacity,
/// and past it counts only the sets within that capacity.
bool sets_outnumber_memories(const Problem& problem);

/// For example "{0, 2}".
std::string to_string(const Set& set);

}  // namespace bpds
