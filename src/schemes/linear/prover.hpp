#pragma once

#include <optional>
#include <string>

#include "trusted/problem/linear_scheme.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::linear {

/// Fills in the scheme's implied forms and its memory of the empty set. False if there is none.
bool prepare(LinearScheme& scheme);

/// Prepares the scheme and fills in its rules, which the checker must still accept. If a case has
/// no memory, it returns one with the fewest members; for the empty set that is "". The result does
/// not depend on `threads`. Throws TooLarge past the limits.
std::optional<std::string> find_rules(LinearScheme& scheme, int threads, const StopToken& stop);

/// Runs the checker on what find_rules has made. A rejection is an InternalError.
void confirm(const LinearScheme& scheme, const StopToken& stop);

}  // namespace bpds::linear
