#pragma once

#include <string>

#include "trusted/problem/problem.hpp"

namespace bpds {

/// For example "adaptive-U9-n2-s8-q2", for a file or folder.
std::string file_stem(const Problem& problem);

/// "U", "n", "s" or "q".
char letter_of(Parameter parameter);

}  // namespace bpds
