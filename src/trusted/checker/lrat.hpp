#pragma once

#include <vector>

#include "trusted/checker/dimacs_reader.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::checker {

/// Returns only if `proof`, in LRAT, derives the empty clause from `formula`, whose clauses
/// are numbered from 1. Otherwise it throws InvalidEvidence.
void check_lrat(std::vector<Clause> formula, ByteStream& proof, const StopToken& stop);

/// The same for a formula in DIMACS.
void check_lrat(ByteStream& formula, ByteStream& proof, const StopToken& stop);

}  // namespace bpds::checker
