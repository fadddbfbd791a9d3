#pragma once

#include <vector>

#include "schemes/program/scheme_program.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds {

/// The claim of a program. Throws TooLarge if its queries are too many to list.
Problem claim_of(const SchemeProgram& program);

/// An element's decision tree, found by running its query along every path. If that tree makes more
/// probes than claimed, a better one for the same function is sought. Throws TooLarge for too many
/// paths.
Query unfold(const SchemeProgram& program, Int element, const StopToken& stop, Int coin = 0);

/// Throws InputError for a randomized scheme.
Queries unfold_all(const SchemeProgram& program, const StopToken& stop);

/// One tree for each outcome of the coins.
std::vector<RandomQuery> unfold_randomized(const SchemeProgram& program, const StopToken& stop);

}  // namespace bpds
