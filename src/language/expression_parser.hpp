#pragma once

#include <map>
#include <string>
#include <vector>

#include "language/expression.hpp"
#include "language/tokens.hpp"

namespace bpds::language {

/// What a name that is defined at the top level of a model stands for.
struct Meaning {
  /// kConstant, kRead for a table, or kCall for a function.
  Expression::Kind kind;
  Int value;
  /// The number of indices or arguments.
  std::size_t operands = 0;
};
using Names = std::map<std::string, Meaning>;

/// Reads an expression, after any `let` lines, in which `arguments` are the first variables.
Routine parse_routine(Tokens& tokens, const Names& names, const std::vector<Token>& arguments,
                      bool is_query = false);

}  // namespace bpds::language
