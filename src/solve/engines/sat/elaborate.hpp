#pragma once

#include <cstdio>
#include <functional>

#include "solve/engines/sat/proof_reader.hpp"
#include "support/util/writing.hpp"
#include "trusted/encode/circuit.hpp"
#include "trusted/util/files.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::sat {

/// Turns a solver's refutation into trimmed LRAT. `formula` gives the clauses to its argument, in
/// the order of their numbers. Throws Undecided if a needed lemma does not follow by unit
/// propagation.
///
/// If the solver also had the literals of `cube` as units, the result does without them, and ends
/// in the clause that negates the cube. It then deletes none of the formula's clauses.
void elaborate(const std::function<void(encode::ClauseSink&)>& formula,
               std::span<const encode::Literal> cube, std::FILE* proof, ProofFormat format,
               AtomicFile& lrat, const StopToken& stop);

}  // namespace bpds::sat
