#pragma once

#include <optional>
#include <string>

#include "engines/engine.hpp"

namespace bpds::sat {

/// Each decides a problem through its formula, and throws TooLarge past the limits of a formula.
EngineResult decide_by_cadical(const Problem& problem, const EngineOptions& options);
EngineResult decide_by_cryptominisat(const Problem& problem, const EngineOptions& options);
/// Z3 leaves no evidence, and so returns no steps.
EngineResult decide_by_z3(const Problem& problem, const EngineOptions& options);

/// Why a problem is past the limits of a formula, if it is.
std::optional<std::string> refusal(const Problem& problem);

}  // namespace bpds::sat
