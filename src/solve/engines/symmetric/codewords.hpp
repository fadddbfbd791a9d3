#pragma once

#include "solve/engines/symmetric/groups.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::symmetric {

/// Whether the problem, which is normalised, has n = 1 and suits the search over codewords.
bool suits_codewords(const Problem& problem);

/// The largest scheme that about `steps` steps find under one random symmetry. Its queries are
/// conjunctions of exactly q literals.
Queries anneal_codewords(const Problem& problem, int steps, Random& random, const StopToken& stop);

}  // namespace bpds::symmetric
