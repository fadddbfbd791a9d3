#pragma once

#include <string>

#include "trusted/problem/linear_scheme.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::checker {

/// Returns only if the theorem holds, and the claim of the instance if there is one. Throws
/// InvalidEvidence, or TooLarge past the limits.
void check_linear_scheme(const LinearScheme& scheme, const StopToken& stop);

/// The part of that which takes no time. Throws TooLarge.
void require_within_limits(const LinearScheme& scheme);

/// For example "for all a, b, an adaptive scheme exists for U = a b, n = 1, s = a + b, q = 2".
std::string theorem_of(const LinearScheme& scheme);

/// Its U and s, such as "a b" and "a + b".
std::string universe_formula(const LinearScheme& scheme);
std::string space_formula(const LinearScheme& scheme);

}  // namespace bpds::checker
