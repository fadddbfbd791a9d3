#pragma once

#include <filesystem>
#include <optional>

#include "solve/optimise.hpp"
#include "solve/randomized.hpp"

namespace bpds::solve {

/// Each of these writes a certificate into `folder`. If the folder holds a certificate of another
/// claim, that one moves to a new subfolder first, whose path is returned.
std::optional<std::filesystem::path> publish(const Scheme& scheme,
                                             const std::filesystem::path& folder);
std::optional<std::filesystem::path> publish(const RandomScheme& scheme,
                                             const std::filesystem::path& folder);
std::optional<std::filesystem::path> publish(const RandomAnswer& answer,
                                             const std::filesystem::path& folder);
std::optional<std::filesystem::path> publish(const Answer& answer,
                                             const std::filesystem::path& folder);
std::optional<std::filesystem::path> publish(const Optimum& optimum,
                                             const std::filesystem::path& folder);

}  // namespace bpds::solve
