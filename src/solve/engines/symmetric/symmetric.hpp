#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "solve/engines/engine.hpp"

namespace bpds::symmetric {

inline constexpr const char* kNothingFound =
    "the symmetric engine found no scheme, and it cannot show that there is none";

/// Why a problem is past the limits of this engine, if it is.
std::optional<std::string> refusal(const Problem& problem);

/// Looks for a scheme with a prescribed symmetry, or made of smaller ones. It never refutes. Throws
/// TooLarge past the limits.
Decider start(const Problem& problem, const EngineOptions& options);

}  // namespace bpds::symmetric
