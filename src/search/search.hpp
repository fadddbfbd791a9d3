#pragma once

#include "core/engine.hpp"

namespace bpds::search {

/// Decides a problem by exhaustive search. Throws TooLarge past the limits of the search.
Finding decide(const Problem& problem, const EngineOptions& options);

/// Looks for a scheme on one thread, roomiest queries first, and leaves no evidence.
std::optional<std::vector<Query>> scout(const Problem& problem, const EngineOptions& options);

/// Why a problem is past the limits of the search, if it is.
std::optional<std::string> refusal(const Problem& problem);

}  // namespace bpds::search
