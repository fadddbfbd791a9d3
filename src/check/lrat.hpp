#pragma once

#include <vector>

#include "check/dimacs_reader.hpp"
#include "util/stop_token.hpp"

namespace bpds::check {

/// Returns only if `proof`, in LRAT, derives the empty clause from `formula`, whose clauses
/// are numbered from 1. Otherwise it throws InvalidEvidence.
void check_lrat(std::vector<Clause> formula, ByteStream& proof, const StopToken& stop);

/// The same for a formula in DIMACS.
void check_lrat(ByteStream& formula, ByteStream& proof, const StopToken& stop);

}  // namespace bpds::check
