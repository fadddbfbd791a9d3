#pragma once

#include <optional>
#include <string>

#include "engines/engine.hpp"

namespace bpds::exhaustive {

/// Decides a problem by exhaustive search. Throws TooLarge past the limits of the search.
EngineResult decide(const Problem& problem, const EngineOptions& options);

/// The steps that so many jobs should search. To find strong premises, it searches smaller problems
/// for a fraction of the time that one job will take.
Derivation plan_chain(const Problem& problem, int jobs, const EngineOptions& options);

/// Why a problem is past the limits of the search, if it is.
std::optional<std::string> refusal(const Problem& problem);

/// Roughly how long listing the candidates takes.
double seconds_to_start(const Problem& problem);

}  // namespace bpds::exhaustive
