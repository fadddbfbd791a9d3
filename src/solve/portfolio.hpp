#pragma once

#include <string>

#include "core/engine.hpp"

namespace bpds::solve {

/// Decides a problem with the engines that suit it, and names the one that answered in `engine`.
Finding run_portfolio(const Problem& problem, const EngineOptions& options, std::string& engine);

}  // namespace bpds::solve
