// Lists and counts the sets of at most n elements, and applies the counting bound: different sets
// need different memories.
#include "trusted/problem/sets.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <numeric>
#include <string>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmpxx.h>

#include "trusted/util/big_numbers.hpp"
#include "trusted/util/limits.hpp"

namespace bpds {

bool next_set(Set& set, int universe, int capacity) {
  assert(std::ranges::is_sorted(set));
  const int size = static_cast<int>(set.size());
  for (int at = size - 1; at >= 0; --at) {
    if (set[at] < universe - (size - at)) {
      std::iota(set.begin() + at, set.end(), set[at] + 1);
      return true;
    }
  }
  if (size >= std::min(universe, capacity)) return false;
  set.resize(size + 1);
  std::iota(set.begin(), set.end(), 0);
  return true;
}

std::int64_t count_sets(int universe, int capacity) {
  // With so many members there are 2^50 sets or more.
  constexpr int kManyMembers = 50;
  static_assert(std::int64_t{1} << kManyMembers > kManySets);
  if (universe < 0 || capacity < 0) return 0;
  const Big total = binomial_sum(universe, std::min(capacity, kManyMembers));
  return total < to_big(kManySets) ? total.get_si() : kManySets;
}

bool sets_outnumber_memories(const Problem& problem) {
  if (problem.universe <= problem.space) return false;
  // The subsets of s + 1 elements, all but the full one, are then stored.
  if (problem.capacity >= std::max(problem.space, 1)) return true;
  const Big sets =
      binomial_sum(problem.universe, std::min(problem.capacity, limits::kCountingCapacity));
  return ceil_log(sets) > static_cast<unsigned long>(problem.space);
}

std::string to_string(const Set& set) { return fmt::format("{{{}}}", fmt::join(set, ", ")); }

}  // namespace bpds
