#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "trusted/problem/decoders.hpp"
#include "trusted/problem/query.hpp"

namespace bpds::checker {

/// A function of k inputs as its 2^k values. Input j is bit j of the position.
using Values = std::vector<bool>;

/// A class as the checker defines it. It shares nothing with the engines' table, so that a mistake
/// would have to be made twice.
struct ClassDefinition {
  enum class Members { kAllFunctions, kListed, kSelectors };

  Members members;
  /// Whether negating a memory bit maps the class onto itself.
  bool closed_under_flips;
  /// For kListed: the class's functions that depend on exactly `inputs` inputs.
  std::function<std::set<Values>(int inputs)> listed;
};

ClassDefinition definition_of(const Decoders& decoders);

/// Why `queries` are not all in the class, if they are not.
std::optional<std::string> class_violation(const Decoders& decoders, const Queries& queries);

}  // namespace bpds::checker
