#pragma once

#include "core/budget.hpp"
#include "core/problem.hpp"
#include "core/procedure.hpp"

namespace bpds {

/// The claim of a procedure. Throws TooLarge if its queries are too many to list.
Problem claim_of(const Procedure& procedure);

/// An element's decision tree, found by running its query along every path. If that tree makes more
/// probes than claimed, a better one for the same function is sought. Throws TooLarge for too many
/// paths.
Query unfold(const Procedure& procedure, Int element, const Budget& budget);

std::vector<Query> unfold_all(const Procedure& procedure, const Budget& budget);

}  // namespace bpds
