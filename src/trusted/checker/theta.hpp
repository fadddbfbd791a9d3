#pragma once

#include <optional>
#include <span>
#include <vector>

#include "trusted/problem/refutation.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/stop_token.hpp"

/// The theta lemma of docs/trust/lemmas.md, for 1 <= q <= s. Past its limits these throw TooLarge,
/// and for a square of the wrong form InvalidEvidence.
namespace bpds::checker {

/// What the squares add up to on each kind of pair of elements. The first is an element with
/// itself, and the others are all kinds of pairs of different elements, in an order that depends on
/// s and q.
std::vector<Big> pair_values(int space, int probes, std::span<const Square> squares,
                             const StopToken& stop);

/// The bound on U that follows, if the value of each pair of different elements is negative.
std::optional<Big> theta_bound(int space, int probes, std::span<const Square> squares,
                               const StopToken& stop);

}  // namespace bpds::checker
