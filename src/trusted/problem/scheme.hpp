#pragma once

#include <string>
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

/// Address 0 first.
std::string to_string(const Memory& memory);

/// Throws TooLarge if a scheme for `problem` has too many queries or bits to hold.
void require_scheme_fits(const Problem& problem);

/// Throws TooLarge if the memories of `problem` are too many to list.
void require_memories_fit(const Problem& problem);

}  // namespace bpds
