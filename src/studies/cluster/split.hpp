// Deals work out to jobs, and writes their files.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "discover/discover.hpp"
#include "studies/cluster/launchers.hpp"
#include "studies/cluster/plan.hpp"
#include "support/storage/digest.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cluster {

inline void require_free_names(const std::filesystem::path& folder, int jobs) {
  std::vector<std::string> names{kSlurmScript, kJobList, kGivenFolder};
  for (int number = 0; number < jobs; ++number) names.push_back(job_name(number) + ".json");
  for (const std::string& name : names) {
    if (std::filesystem::exists(folder / name))
      throw InputError(
          fmt::format("{} would be lost; name a new folder", (folder / name).string()));
  }
}

/// Writes the plan, the job files and their launchers to `folder`. An instance comes without its
/// subproblems. Throws InputError if the folder holds another split.
/// For an instance, it returns an estimate of the time that all jobs take on one core.
inline std::optional<double> split(Work work, int jobs, const std::filesystem::path& folder,
                                   const solve::Options& options) {
  const storage::FolderLock lock(folder, options.stop);
  const ScratchFolder given(folder);
  const SplitContext context{.jobs = jobs, .options = options, .given = given.path()};
  const auto [shares, seconds] = std::visit(
      [&](auto& whole) {
        const auto dealt = deal(whole, context);
        return Shares<Work>{{dealt.jobs.begin(), dealt.jobs.end()}, dealt.seconds};
      },
      work);
  storage::Digester digester;
  for (const Work& share : shares) digester.add(formats::to_line(work_json(share)));
  const Plan plan{.id = digester.value(), .jobs = jobs, .work = std::move(work)};
  if (std::filesystem::exists(folder / kPlanFile) && read_plan(folder).id != plan.id)
    throw InputError(folder.string() + " holds the jobs of another split; name a new folder");
  if (!std::filesystem::exists(folder / kPlanFile)) require_free_names(folder, jobs);
  if (!visible_entries(given.path()).empty()) {
    copy_files(given.path(), folder / kGivenFolder);
  } else if (options.facts != nullptr && !std::holds_alternative<CubeWork>(plan.work)) {
    grid::Folder(folder / kGivenFolder, {}, {options.stop})
        .certificates()
        .add_given(*options.facts);
  }
  write_plan(plan, folder);
  for (int number = 0; number < jobs; ++number) {
    options.stop.throw_if_requested();
    write_job({.id = plan.id, .jobs = jobs, .number = number, .work = shares[number]}, folder);
  }
  write_launchers(plan, folder, options.stop);
  return seconds;
}

}  // namespace bpds::cluster
