#pragma once

#include <cstdint>
#include <vector>

#include "trusted/problem/refutation.hpp"

namespace bpds::checker {

/// The families of `problem.universe` queries on `problem.space` bits that peeling can leave of a
/// scheme. At the first level they are the schemes.
class Level {
 public:
  /// The first. `whole` is normalised.
  explicit Level(const Problem& whole);
  /// What is left without the last bit and degree - 1 queries, among which are all its readers.
  /// Throws InvalidEvidence if that is no level.
  [[nodiscard]] Level peeled(int degree) const;

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// The memories that a fibre needs if its set can take `spare` more elements, and so many queries
  /// of the level are missing.
  [[nodiscard]] int demand(int missing, int spare) const {
    return spare < 0 ? 0 : demands_[missing][spare];
  }

 private:
  Level(const Problem& problem, std::vector<int> complete);

  Problem problem_;
  std::vector<std::vector<int>> demands_;
};

}  // namespace bpds::checker
