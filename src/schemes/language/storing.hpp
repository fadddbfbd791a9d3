#pragma once

#include <map>
#include <optional>
#include <vector>

#include "schemes/language/expression.hpp"

namespace bpds::language {

/// One `store` block of a storing algorithm.
struct StoringCase {
  Place place;
  int line;
  /// How many members it names. If it names the whole set, it takes any number.
  std::optional<Int> members = {};
  Routine condition = {0, 0, {Expression::kConstant, place, 1}};
  /// For each table that it names, an entry's value in its indices. Other tables are all zeros.
  std::map<Int, Routine> tables = {};

  [[nodiscard]] bool takes(Int size) const { return members.value_or(size) == size; }
};

/// The memories of the first case whose condition holds for some order of the members, one for each
/// such order, and at most `most`. Throws InvalidEvidence if no case covers the set.
std::vector<GivenMemory> run_storing(const std::vector<StoringCase>& cases,
                                     const Environment& environment, const Elements& set,
                                     std::size_t most);

}  // namespace bpds::language
