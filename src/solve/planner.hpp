#pragma once

#include <string>

#include "deduce/deduce.hpp"
#include "engines/engine.hpp"

namespace bpds::solve {

/// Decides the first of `chain`, by running the engines on whichever link settles it soonest. It
/// names the engine that answered in `engine`.
EngineResult decide_by_plan(const deduce::Reductions& chain, const deduce::Knowledge& knowledge,
                            const EngineOptions& options, std::string& engine);

}  // namespace bpds::solve
