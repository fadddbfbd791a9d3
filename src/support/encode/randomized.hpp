#pragma once

#include <functional>
#include <string>

#include "trusted/problem/randomized.hpp"
#include "trusted/problem/switches.hpp"

namespace bpds::encode {

/// SMT-LIB assertions in linear real arithmetic for "a randomized scheme with at most one probe has
/// the error `error`", which is a free constant. Throws TooLarge past the limits of a formula.
std::string one_probe_assertions(const Problem& problem, Errors kind, const Switches& switches);

/// The assertion that the error is at most `bound`, or below it.
std::string error_assertion(const Fraction& bound, bool strictly_below);

/// Assertions that fix every memory as `scheme` has it.
std::string memory_assertions(const RandomScheme& scheme);

/// `assignment` gives a constant's value as text, or nothing if it is free.
RandomScheme scheme_from_assignment(
    const Problem& problem, Errors kind,
    const std::function<std::string(const std::string&)>& assignment);

}  // namespace bpds::encode
