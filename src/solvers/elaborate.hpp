#pragma once

#include <cstdio>
#include <functional>

#include "core/budget.hpp"
#include "core/files.hpp"
#include "encode/circuit.hpp"
#include "solvers/proof_reader.hpp"

namespace bpds::solvers {

/// Turns a solver's refutation into trimmed LRAT. `formula` gives the clauses to its argument, in
/// the order of their numbers. Throws Undecided if a needed lemma does not follow by unit
/// propagation.
void elaborate(const std::function<void(encode::ClauseSink&)>& formula, std::FILE* proof,
               ProofFormat format, AtomicFile& lrat, const Budget& budget);

}  // namespace bpds::solvers
