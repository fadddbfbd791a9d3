#pragma once

#include <filesystem>
#include <optional>

#include "grid/plan.hpp"

namespace bpds::grid {

/// Writes the plan, the job files and their launchers to `folder`. An instance comes without its
/// pieces. Throws InputError if the folder holds another split.
/// For an instance, it returns an estimate of the time that all jobs take on one core.
std::optional<double> split(Work work, int jobs, const std::filesystem::path& folder,
                            const solve::Options& options);

}  // namespace bpds::grid
