#pragma once

#include <vector>

#include "core/budget.hpp"
#include "core/problem.hpp"
#include "core/procedure.hpp"

namespace bpds {

/// The claim of a procedure. Throws TooLarge if its queries are too many to list.
Problem claim_of(const Procedure& procedure);

/// An element's decision tree, found by running its query along every path. If that tree makes more
/// probes than claimed, a better one for the same function is sought. Throws TooLarge for too many
/// paths.
Query unfold(const Procedure& procedure, Int element, const Budget& budget, Int coin = 0);

/// Throws InputError for a randomized scheme.
std::vector<Query> unfold_all(const Procedure& procedure, const Budget& budget);

/// One tree for each outcome of the coins.
std::vector<RandomQuery> unfold_randomized(const Procedure& procedure, const Budget& budget);

}  // namespace bpds
