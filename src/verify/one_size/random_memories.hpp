#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "support/backends/sat_solver.hpp"
#include "trusted/problem/randomized.hpp"

namespace bpds::verify {

/// Finds memories on which randomized queries err little. A query's trees are equally likely.
class RandomMemoryFinder {
 public:
  RandomMemoryFinder(const RandomScheme& scheme, StopToken stop);

  /// A memory for `set` whose error is at most `enough`, or else as small as possible. Nothing if
  /// every memory gives a kind of error that the scheme forbids.
  std::optional<Memory> find(const Set& set, const Fraction& enough);

 private:
  bool can_reach(const Set& set, const Fraction& error);

  const RandomScheme& scheme_;
  StopToken stop_;
  std::unique_ptr<backends::SatSolver> solver_;
  /// For each element, entry k says that at least k of its trees answer yes.
  std::vector<encode::Literals> yes_counts_;
  /// Every value that an error can have, in increasing order.
  std::vector<Fraction> errors_;
};

}  // namespace bpds::verify
