// Runs one job of a split, and leaves its result for `merge`.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <variant>

#include "discover/discover.hpp"
#include "studies/cluster/plan.hpp"
#include "studies/cluster/results.hpp"
#include "support/formats/json_values.hpp"
#include "support/util/watchdog.hpp"
#include "support/util/writing.hpp"

namespace bpds::cluster {

namespace fs = std::filesystem;

using formats::Json;

/// Runs the job in `file`, unless it is done, and returns what its result says: at least "job",
/// "outcome" and "seconds". Only the stop token and the threads of `options` count. A job that is
/// stopped throws Undecided, and goes on from there when it is run again.
inline Json work(const fs::path& file, const solve::Options& options,
                 std::optional<std::int64_t> megabytes) {
  const Plan job = read_job(file);
  // A grid's cells have memory limits of their own.
  std::optional<Watchdog> watchdog;
  if (megabytes || !std::holds_alternative<GridWork>(job.work))
    watchdog.emplace(options.stop, std::nullopt, megabytes);
  // A job that comes through a pipe leaves its result in the current folder.
  const fs::path jobs_folder =
      file.has_parent_path() && fs::is_regular_file(file) && file != "/dev/stdin"
          ? file.parent_path()
          : ".";
  const JobContext context{.jobs_folder = jobs_folder,
                           .folder = result_folder(jobs_folder, job.number),
                           .plan = job.id,
                           .number = job.number,
                           .jobs = job.jobs,
                           .options = options};
  const storage::FolderLock lock(jobs_folder / ".locks" / job_name(job.number), options.stop);
  const Result earlier = read_result(jobs_folder, job.id, job.number);
  if (earlier.state == Result::State::kDone && earlier.content["outcome"] != "partly-decided")
    return earlier.content;
  if (earlier.state == Result::State::kForeign || earlier.state == Result::State::kDamaged)
    move_aside(context.folder, jobs_folder / kDamagedFolder);
  make_folder(context.folder);
  remove_leftovers(context.folder);
  withdraw_result(jobs_folder, job.number);

  const auto start = Clock::now();
  Json content{{"job", job.number}};
  content.update(std::visit([&](const auto& each) { return perform(each, context); }, job.work));
  content["seconds"] = formats::seconds_json(seconds_since(start));
  write_result(jobs_folder, job, content);
  if (content["outcome"] != "partly-decided")
    grid::remove_checkpoints(context.folder / grid::kCheckpointsFolder);
  return content;
}

}  // namespace bpds::cluster
