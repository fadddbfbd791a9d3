#pragma once

#include <vector>

#include "check/dimacs_reader.hpp"
#include "core/budget.hpp"

namespace bpds::check {

/// Returns only if `proof`, in LRAT, derives the empty clause from `formula`, whose clauses
/// are numbered from 1. Otherwise it throws InvalidEvidence.
void check_lrat(std::vector<Clause> formula, ByteStream& proof, const Budget& budget);

/// The same for a formula in DIMACS.
void check_lrat(ByteStream& formula, ByteStream& proof, const Budget& budget);

}  // namespace bpds::check
