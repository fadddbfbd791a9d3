#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "solve/engines/symmetric/groups.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"

namespace bpds::symmetric {

/// Counts the sets that a scheme cannot store.
class Cost {
 public:
  /// A query in the form that the cost works on.
  using Code = std::vector<std::uint64_t>;

  virtual ~Cost() = default;
  virtual void encode(const Query& query, const Permutation& bits, Code& code) = 0;
  /// Counts among the non-empty sets whose least element is one of `leaders`, and may stop once the
  /// count is above `bound`.
  virtual int failures(std::span<const Code> queries, std::span<const int> leaders, int bound) = 0;
};

/// Up to here, truth tables are faster than backtracking.
inline constexpr int kMostTabulatedBits = 14;

/// Works on truth tables, whose length doubles with each bit.
std::unique_ptr<Cost> table_cost(const Problem& problem);
/// Looks for each set's memory by backtracking, for up to 64 bits.
std::unique_ptr<Cost> clause_cost(const Problem& problem);

}  // namespace bpds::symmetric
