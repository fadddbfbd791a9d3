#pragma once

#include <filesystem>
#include <optional>

#include "studies/cluster/plan.hpp"

namespace bpds::cluster {

/// Writes the plan, the job files and their launchers to `folder`. An instance comes without its
/// subproblems. Throws InputError if the folder holds another split.
/// For an instance, it returns an estimate of the time that all jobs take on one core.
std::optional<double> split(Work work, int jobs, const std::filesystem::path& folder,
                            const solve::Options& options);

}  // namespace bpds::cluster
