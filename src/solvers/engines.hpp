#pragma once

#include <string>

#include "core/engine.hpp"

namespace bpds::solvers {

enum class Backend { kCadical, kCryptoMiniSat, kZ3 };

/// Decides a problem through its formula. Throws TooLarge past the limits of a formula. Z3 leaves
/// no evidence, and so returns no steps.
///
/// The solver runs on its own thread. If it does not react to the end of the budget in a moment,
/// it is left to finish alone and this call throws Undecided.
Finding decide(Backend backend, const Problem& problem, const EngineOptions& options);

/// Whether a solver that was left behind is still running, so that a normal exit could disturb it.
bool has_stragglers();

/// The two kinds of engine behind decide(), on the caller's thread.
Finding decide_by_sat(Backend backend, const Problem& problem, const EngineOptions& options);
Finding decide_by_smt(const Problem& problem, const EngineOptions& options);

std::string z3_version();

}  // namespace bpds::solvers
