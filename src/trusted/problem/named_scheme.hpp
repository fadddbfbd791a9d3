#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "trusted/problem/problem.hpp"

namespace bpds {

/// A scheme that is known by its name, and so needs no list of queries or memories. Whether it
/// serves the claim is a matter of arithmetic (docs/reference/certificates.md).
struct NamedScheme {
  enum Kind { kBitVector, kEmptySet, kNumberedSets, kConjunctions };

  Problem claim;
  Kind kind;

  bool operator==(const NamedScheme&) const = default;
};

/// In the order of NamedScheme::Kind.
inline constexpr std::array<std::string_view, 4> kSchemeNames{"bit-vector", "empty-set",
                                                              "numbered-sets", "conjunctions"};

/// The least k from 1 to q with C(s, k) >= U, if there is one.
std::optional<int> conjunction_width(const Problem& problem);

}  // namespace bpds
