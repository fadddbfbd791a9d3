#pragma once

#include <optional>
#include <string>

#include "core/engine.hpp"

namespace bpds::search {

/// Decides a problem by exhaustive search. Throws TooLarge past the limits of the search.
Finding decide(const Problem& problem, const EngineOptions& options);

/// Why a problem is past the limits of the search, if it is.
std::optional<std::string> refusal(const Problem& problem);

}  // namespace bpds::search
