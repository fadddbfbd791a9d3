#pragma once

#include "trusted/problem/named_scheme.hpp"

namespace bpds::checker {

/// Whether the scheme meets its claim. Throws TooLarge if the sets are too many to count.
bool meets_claim(const NamedScheme& scheme);

/// Throws InvalidEvidence unless it does.
void require_claim_met(const NamedScheme& scheme);

}  // namespace bpds::checker
