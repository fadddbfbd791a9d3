#pragma once

#include "trusted/problem/lower_bound.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::checker {

/// Returns only if each claim follows from those before it, for sets of `capacity` elements, and
/// the last has no hypothesis. The power is at least 1. Throws InvalidEvidence, or TooLarge.
void check_claims(const calculus::DecoderProof& proof, int capacity, const StopToken& stop);

}  // namespace bpds::checker
