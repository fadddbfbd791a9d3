#pragma once

#include "core/engine.hpp"

namespace bpds::solvers {

enum class Backend { kCadical, kCryptoMiniSat, kZ3 };

/// Decides a problem through its formula. Throws TooLarge past the limits of a formula. Z3 leaves
/// no evidence, and so returns no steps.
Finding decide(Backend backend, const Problem& problem, const EngineOptions& options);

/// The two kinds of engine behind decide().
Finding decide_by_sat(Backend backend, const Problem& problem, const EngineOptions& options);
Finding decide_by_smt(const Problem& problem, const EngineOptions& options);

}  // namespace bpds::solvers
