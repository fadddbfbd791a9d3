#pragma once

#include <string>
#include <string_view>

#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"

namespace bpds::encode {

struct Decoded {
  /// Unchecked.
  Queries queries;
  /// How many assignments the text holds. The queries are those of the first.
  std::size_t assignments = 0;
};

/// Reads what a SAT, QBF or SMT solver printed for one of our formulas for `problem`. Throws
/// InputError, naming `source`, if the text holds no assignment.
Decoded decode_assignment(const Problem& problem, std::string_view text, const std::string& source);

}  // namespace bpds::encode
