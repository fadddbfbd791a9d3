#pragma once

#include <filesystem>
#include <string>
#include <variant>

#include "studies/cluster/check_jobs.hpp"
#include "studies/cluster/cube_jobs.hpp"
#include "studies/cluster/discover_jobs.hpp"
#include "studies/cluster/grid_jobs.hpp"
#include "studies/cluster/instance_jobs.hpp"

namespace bpds::cluster {

using Work = std::variant<InstanceWork, CubeWork, GridWork, CheckWork, DiscoverWork>;

/// The whole of a split, or one job of it.
struct Plan {
  /// The digest of all jobs, which tells their results from those of other splits.
  std::string id;
  int jobs = 1;
  /// For a job. Jobs count from 0.
  int number = 0;
  Work work;
};

/// Beside the jobs: what they take from the user's certificates.
inline constexpr const char* kGivenFolder = "given";
inline constexpr const char* kPlanFile = "plan.json";
/// For example "job-7".
std::string job_name(int number);

formats::Json work_json(const Work& work);
void write_plan(const Plan& plan, const std::filesystem::path& folder);
void write_job(const Plan& job, const std::filesystem::path& folder);
/// These throw InputError.
Plan read_plan(const std::filesystem::path& folder);
Plan read_job(const std::filesystem::path& file);

}  // namespace bpds::cluster
