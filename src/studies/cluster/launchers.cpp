// Writes the scripts that start the jobs under Slurm and GNU parallel.
#include "studies/cluster/launchers.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "studies/cluster/plan.hpp"
#include "support/util/journal.hpp"
#include "support/util/platform.hpp"
#include "support/util/writing.hpp"
#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"

namespace bpds::cluster {
namespace {

namespace fs = std::filesystem;

/// Slurm's default MaxArraySize allows no more. A task then runs every thousandth job.
constexpr int kMostTasks = 1000;

constexpr const char* kScript = R"bash(#!/bin/bash
#SBATCH --job-name=bpds
#SBATCH --array=0-{last_task}
#SBATCH --cpus-per-task=1
#SBATCH --output=bpds-%A.log
#SBATCH --open-mode=append
# Add your partition, account and time limit here, or give them to sbatch.
# Set BPDS and BPDS_JOBS if the nodes see the program or this folder at another path.
program={program}
[[ -x $program ]] || program=bpds

# Slurm runs a copy of this script, and the folder may have moved since it was written.
submitted=$(scontrol show job "$SLURM_JOB_ID" 2>/dev/null | sed -n 's/^ *Command=//p' | head -n 1)
for folder in "$BPDS_JOBS" "$(dirname "${{submitted:-$0}}")" "$SLURM_SUBMIT_DIR" {folder}; do
  if grep -qsF {plan} "$folder/job-$SLURM_ARRAY_TASK_ID.json"; then
    mkdir -p "$folder/logs" && exec >>"$folder/logs/task-$SLURM_ARRAY_TASK_ID.log" 2>&1
    break
  fi
done

status=0
for ((job = SLURM_ARRAY_TASK_ID; job < {jobs}; job += {tasks})); do
  "${{BPDS:-$program}}" work "$folder/job-$job.json" --threads "${{SLURM_CPUS_PER_TASK:-1}}" || status=$?
done
exit "$status"
)bash";

std::string job_line(const fs::path& whole, int number) {
  return fmt::format("{} work {} --threads 1\n", shell_word(program_path()),
                     shell_word(whole / (job_name(number) + ".json")));
}

void write_launcher(const fs::path& path, const std::string& text, const StopToken& stop) {
  if (fs::exists(path) && formats::read_text(path) != text)
    journal::remark(stop, "moved the earlier launcher to " +
                              move_aside(path, path.parent_path() / "earlier").string());
  write_file(path, text);
}

}  // namespace

std::string shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char each) {
    return std::isalnum(each) != 0 ||
           std::string_view("/._-+").find(each) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return text;
  std::string word = "'";
  for (const char each : text) word += each == '\'' ? R"('\'')" : std::string(1, each);
  return word + "'";
}

void write_launchers(const Plan& plan, const fs::path& folder, const StopToken& stop) {
  const int jobs = plan.jobs;
  const fs::path whole = fs::canonical(folder);
  if (whole.string().find('\n') != std::string::npos)
    throw InputError("a job list cannot name a folder with a line break in its path");
  const std::string program = shell_word(program_path());
  write_launcher(folder / kSlurmScript,
                 fmt::format(kScript, fmt::arg("last_task", std::min(jobs, kMostTasks) - 1),
                             fmt::arg("plan", plan.id), fmt::arg("program", program),
                             fmt::arg("folder", shell_word(whole)), fmt::arg("jobs", jobs),
                             fmt::arg("tasks", kMostTasks)),
                 stop);
  std::string list;
  for (int number = 0; number < jobs; ++number) list += job_line(whole, number);
  write_launcher(folder / kJobList, list, stop);
}

std::string parallel_command(const fs::path& folder) {
  const fs::path list = folder / kJobList;
  if (fs::is_regular_file(list) &&
      formats::read_text(list).starts_with(job_line(fs::canonical(folder), 0)))
    return "parallel < " + shell_word(list);
  return fmt::format("parallel bpds work --threads 1 ::: {}/job-*.json", shell_word(folder));
}

std::string resubmitting_command(const std::vector<int>& jobs, const fs::path& folder) {
  std::set<int> tasks;
  for (const int job : jobs) tasks.insert(job % kMostTasks);
  return fmt::format("sbatch --array={} {}", as_ranges({tasks.begin(), tasks.end()}),
                     shell_word(folder / kSlurmScript));
}

std::string as_ranges(const std::vector<int>& numbers) {
  std::vector<std::string> runs;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    runs.push_back(first == last ? std::to_string(numbers[first])
                                 : fmt::format("{}-{}", numbers[first], numbers[last]));
  }
  return fmt::to_string(fmt::join(runs, ","));
}

}  // namespace bpds::cluster
