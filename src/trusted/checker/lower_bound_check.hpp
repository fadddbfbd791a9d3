#pragma once

#include <string>
#include <vector>

#include "trusted/problem/lower_bound.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::checker {

/// In normal form, a scheme of this kind has one of these decoders, up to a renaming. Throws
/// TooLarge if they are too many or too wide.
std::vector<calculus::Decoder> normal_decoders(const Problem& kind);

/// Returns only if the derivation proves its bound. Throws InvalidEvidence, or TooLarge.
void check_lower_bound(const LowerBound& bound, const StopToken& stop = {});

/// Such as "s = Ω(U^(4/7))".
std::string growth_of(const LowerBound& bound);
std::string theorem_of(const LowerBound& bound);

}  // namespace bpds::checker
