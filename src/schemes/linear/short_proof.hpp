#pragma once

#include <string>
#include <vector>

#include "schemes/linear/conditions.hpp"
#include "schemes/linear/symmetries.hpp"

namespace bpds::linear {

/// A storing algorithm for people. A set takes the first rule that has a condition which it meets,
/// after renaming its members and applying one of the symmetries.
struct ShortProof {
  struct Rule {
    int members;
    std::vector<Condition> conditions;
    Letters flips;
  };

  std::vector<Rule> rules;
  /// A group with the identity first, or empty.
  std::vector<Symmetry> symmetries = {};
};

/// For a scheme that the checker accepts. Throws TooLarge if it has too many cases.
ShortProof shortened(const LinearScheme& scheme, const StopToken& stop);

/// The certificate's own rules, each with the list of its cases.
ShortProof as_certified(const LinearScheme& scheme);

/// Several kinds in one: for each known form, some letters of which any will do. kEachMember stands
/// for one and the same member, and for each in turn.
using Box = std::vector<std::string>;
inline constexpr char kEachMember = 'i';

/// The kinds of one table, in few boxes.
std::vector<Box> boxes_of(const std::vector<std::string>& kinds, int members);

}  // namespace bpds::linear
