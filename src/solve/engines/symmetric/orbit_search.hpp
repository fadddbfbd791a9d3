#pragma once

#include <unordered_map>
#include <vector>

#include "solve/engines/exhaustive/chain_step.hpp"
#include "solve/engines/symmetric/union_search.hpp"

namespace bpds::symmetric {

/// Searches the listed queries of one problem, where they are few enough for many quick tries.
class OrbitSearch {
 public:
  static bool suits(const Problem& problem);

  OrbitSearch(const Problem& problem, const Switches& switches, const StopToken& stop);

  /// The largest union of orbits that a depth-first search meets in `tries` steps. If that is only
  /// a few queries short, the exhaustive search tries to complete it.
  [[nodiscard]] Queries unite_orbits(const Symmetry& symmetry, int tries, Random& random,
                                     const StopToken& stop) const;

 private:
  [[nodiscard]] std::vector<Orbit> orbits_under(const Symmetry& symmetry) const;

  Problem problem_;

  exhaustive::Candidates candidates_;
  exhaustive::Brancher brancher_;
  std::unordered_map<exhaustive::Word, exhaustive::Word> by_fingerprint_;
};

}  // namespace bpds::symmetric
