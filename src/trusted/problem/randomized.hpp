#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "trusted/problem/scheme.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds {

/// Reads "1/3", "0.25" or "1", from 0 to 1. Throws InputError.
Fraction parse_probability(std::string_view text);

/// The wrong answers that a scheme may give.
enum class Errors { kBoth, kFalsePositives, kFalseNegatives };
inline constexpr std::array<std::string_view, 3> kErrorsNames{"both", "false-positives",
                                                              "false-negatives"};

/// For every set and element, the chance of a wrong answer is at most `most`, or 0 if not of
/// `kind`.
struct ErrorBound {
  Fraction most;
  Errors kind = Errors::kBoth;

  [[nodiscard]] bool may_err(bool member) const {
    return kind != (member ? Errors::kFalsePositives : Errors::kFalseNegatives);
  }
  bool operator==(const ErrorBound&) const = default;
};

/// For example "error 1/3 (false-positives)".
std::string to_string(const ErrorBound& bound);

struct WeightedTree {
  Fraction weight;
  Query tree;
};
/// A probability distribution over decision trees.
using RandomQuery = std::vector<WeightedTree>;

/// The memories are fixed, and only the queries toss coins. The claim's probes bound each tree.
struct RandomScheme {
  Problem claim;
  ErrorBound error;
  std::vector<RandomQuery> queries = {};
  std::vector<StoredSet> memories = {};
};

}  // namespace bpds
