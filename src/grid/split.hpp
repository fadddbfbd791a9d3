#pragma once

#include <filesystem>
#include "grid/plan.hpp"

namespace bpds::grid {

/// Writes the plan, the job files and their launchers to `folder`. An instance comes without its
/// pieces. Throws InputError if the folder holds another split.
void split(Work work, int jobs, const std::filesystem::path& folder, const solve::Options& options);

}  // namespace bpds::grid
