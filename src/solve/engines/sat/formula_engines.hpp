#pragma once

#include <optional>
#include <string>

#include "solve/engines/engine.hpp"
#include "support/backends/sat_solver.hpp"

namespace bpds::sat {

/// Each decides a problem through its formula, and throws TooLarge past the limits of a formula.
Decider start_formulas(backends::SolverMaker make, const Problem& problem,
                       const EngineOptions& options);
/// Z3 cannot pause. It leaves no evidence, and so returns no steps.
Decider start_z3(const Problem& problem, const EngineOptions& options);

/// Looks for a scheme in formulas that are easier than the problem's own. It never refutes.
Decider start_shortcuts(backends::SolverMaker make, const Problem& problem,
                        const EngineOptions& options);

/// Why a problem is past the limits of a formula, if it is.
std::optional<std::string> refusal(const Problem& problem);

}  // namespace bpds::sat
