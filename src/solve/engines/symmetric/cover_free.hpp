#pragma once

#include "solve/engines/symmetric/groups.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::symmetric {

/// Whether the problem, which is normalised, asks for a cover-free family on few enough bits.
bool suits_cover_free(const Problem& problem);

/// The largest family that `tries` steps find among the unions of orbits of sets of a few random
/// sizes.
Queries unite_sets(const Problem& problem, const Symmetry& symmetry, int tries, Random& random,
                   const StopToken& stop);

}  // namespace bpds::symmetric
