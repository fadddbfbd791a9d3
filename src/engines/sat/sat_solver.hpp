#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <span>
#include <string>

#include "encode/circuit.hpp"
#include "util/stop_token.hpp"

namespace bpds::sat {

/// An incremental SAT solver.
class SatSolver : public encode::ClauseSink {
 public:
  /// Whether the clauses are satisfiable with `assumptions`. Throws Undecided if a stop is
  /// requested.
  virtual bool solve(std::span<const encode::Literal> assumptions, const StopToken& stop) = 0;
  /// After a satisfiable call, and before the next clause.
  virtual bool is_true(encode::Literal literal) = 0;
  /// After an unsatisfiable call: whether the refutation used this assumption.
  virtual bool was_needed(encode::Literal assumption) = 0;
};

struct SatSetup {
  std::uint32_t seed = 0;
  int threads = 1;
  /// Receives a proof that uses unit propagation only. It is complete once the solver is destroyed.
  std::FILE* proof = nullptr;
};

/// Its proofs are binary DRAT.
std::unique_ptr<SatSolver> make_cadical(const SatSetup& setup);
/// Its proofs are textual FRAT.
std::unique_ptr<SatSolver> make_cryptominisat(const SatSetup& setup);

std::string cadical_version();
std::string cryptominisat_version();

}  // namespace bpds::sat
