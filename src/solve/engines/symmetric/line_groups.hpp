#pragma once

#include <vector>

#include "solve/engines/symmetric/groups.hpp"

namespace bpds::symmetric {

/// A group as its multiplication table. Member 0 is the identity.
using Group = std::vector<std::vector<int>>;

struct LineGroup {
  Group group;
  /// For each orbit of more than one point, the members that fix one of its points.
  std::vector<std::vector<int>> stabilisers;
};

/// A small random group of affine or projective maps of a line with at most `points` >= 4 points.
LineGroup random_line_group(int points, Random& random);

}  // namespace bpds::symmetric
