#pragma once

#include <string>
#include <vector>

#include "front/cli/command.hpp"

namespace bpds::cli {

inline constexpr const char* kSummary =
    "Decides whether bit-probe membership schemes exist, with evidence that can be checked.";
inline constexpr const char* kExitStatuses =
    "0 answered or valid, 1 invalid, 2 bad usage or unreadable input, 3 unknown.";

/// Both are made from the commands' own declarations, and so cannot fall out of date.
std::string man_page(const std::vector<Command>& commands);
std::string bash_completion(const std::vector<Command>& commands);

}  // namespace bpds::cli
