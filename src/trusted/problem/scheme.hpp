#pragma once

#include <vector>

#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/problem/sets.hpp"

namespace bpds {

struct StoredSet {
  Set set;
  Memory memory;
};

/// One query for each element, with the memories that show every set can be stored.
struct Scheme {
  Problem claim;
  Queries queries;
  std::vector<StoredSet> memories;
  /// No two queries read the same bit. Such a scheme needs no list of memories.
  bool private_bits = false;
};

}  // namespace bpds
