#pragma once

#include <string>

#include "schemes/symbolic/symbolic_scheme.hpp"

namespace bpds::symbolic {

struct FailureFormula {
  /// Declarations and assertions in SMT-LIB. The free parameter k is the constant param_k.
  std::string assertions;
  const char* logic;
  /// For a script. Solvers take a division by a constant as linear, but the standard's QF_LIA has
  /// none.
  const char* declared_logic;
};

/// A formula that is satisfiable at all values of the parameters at which the scheme is invalid,
/// and perhaps at others. Throws Undecided past limits::kSymbolicMemories.
FailureFormula failure_formula(SymbolicScheme& scheme, const StopToken& stop);

}  // namespace bpds::symbolic
