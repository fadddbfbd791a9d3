#pragma once

#include <string>

#include "engines/engine.hpp"

namespace bpds::engines {

/// Decides a problem with the engines that suit it, and names the one that answered in `engine`.
EngineResult run_portfolio(const Problem& problem, const EngineOptions& options,
                           std::string& engine);

}  // namespace bpds::engines
