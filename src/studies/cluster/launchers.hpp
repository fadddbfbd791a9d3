#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "studies/cluster/plan.hpp"

namespace bpds::cluster {

inline constexpr const char* kSlurmScript = "slurm.sh";
inline constexpr const char* kJobList = "jobs.txt";

/// Writes a Slurm array script, and a list with one command for each job. Earlier ones that differ
/// may have been edited, and are moved aside.
void write_launchers(const Plan& plan, const std::filesystem::path& folder, const StopToken& stop);

/// The command that submits these jobs again.
std::string resubmitting_command(const std::vector<int>& jobs, const std::filesystem::path& folder);

/// The command that runs all jobs with GNU parallel, also after their folder has moved.
std::string parallel_command(const std::filesystem::path& folder);

/// Increasing numbers as Slurm takes them: "0-3,7".
std::string as_ranges(const std::vector<int>& numbers);

/// One word for a shell.
std::string shell_word(const std::string& text);

}  // namespace bpds::cluster
