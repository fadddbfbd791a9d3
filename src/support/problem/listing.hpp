#pragma once

#include <string>

#include "trusted/problem/problem.hpp"

namespace bpds {

/// Address 0 first.
std::string to_string(const Memory& memory);

/// Throws TooLarge if a scheme for `problem` has too many queries or bits to hold.
void require_scheme_fits(const Problem& problem);

/// Throws TooLarge if the memories of `problem` are too many to list.
void require_memories_fit(const Problem& problem);

}  // namespace bpds
