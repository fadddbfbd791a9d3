#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "trusted/encode/circuit.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::backends {

/// An incremental SAT solver.
class SatSolver : public encode::ClauseSink {
 public:
  /// Whether the clauses are satisfiable with `assumptions`. Throws Undecided if a stop is
  /// requested; a later call goes on with what this one has learnt.
  virtual bool solve(std::span<const encode::Literal> assumptions, const StopToken& stop) = 0;
  /// After a satisfiable call, and before the next clause.
  virtual bool is_true(encode::Literal literal) = 0;
  /// After an unsatisfiable call: whether the refutation used this assumption.
  virtual bool was_needed(encode::Literal assumption) = 0;
};

struct SatSetup {
  std::uint32_t seed = 0;
  /// Receives a proof that uses unit propagation only. It is complete once the solver is destroyed.
  std::FILE* proof = nullptr;
};

/// Its proofs are binary DRAT.
std::unique_ptr<SatSolver> make_cadical(const SatSetup& setup);
/// Its proofs are textual FRAT.
std::unique_ptr<SatSolver> make_cryptominisat(const SatSetup& setup);

using SolverMaker = std::unique_ptr<SatSolver> (*)(const SatSetup&);

std::string cadical_version();
/// Nothing in a build without it.
std::optional<std::string> cryptominisat_version();
/// Throws InputError in such a build.
void require_cryptominisat();

}  // namespace bpds::backends
