#include "cluster/launchers.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cluster/plan.hpp"
#include "util/errors.hpp"
#include "util/files.hpp"
#include "util/platform.hpp"

namespace bpds::cluster {
namespace {

namespace fs = std::filesystem;

/// Slurm's default MaxArraySize allows no more. A task then runs every thousandth job.
constexpr int kMostTasks = 1000;

constexpr const char* kScript = R"(#!/bin/bash
#SBATCH --job-name=bpds
#SBATCH --array=0-{last_task}
#SBATCH --cpus-per-task=1
#SBATCH --output={log}
# Add your partition, account and time limit here, or give them to sbatch.
# Set BPDS and BPDS_JOBS if the nodes see the program or this folder at another path.
program={program}
folder={folder}
status=0
for ((job = SLURM_ARRAY_TASK_ID; job < {jobs}; job += {tasks})); do
  "${{BPDS:-$program}}" work "${{BPDS_JOBS:-$folder}}/job-$job.json" --threads "${{SLURM_CPUS_PER_TASK:-1}}" || status=$?
done
exit "$status"
)";

std::string slurm_log_pattern(const fs::path& folder) {
  std::string pattern;
  for (const char each : folder.string()) pattern += each == '%' ? "%%" : std::string(1, each);
  // Slurm cannot take these in a pattern, so the logs then go to the folder of submission.
  if (pattern.find_first_of("\"\\") != std::string::npos) return "bpds-%A-%a.log";
  return fmt::format("\"{}/task-%a.log\"", pattern);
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

void write_launchers(int jobs, const fs::path& folder) {
  const fs::path whole = fs::canonical(folder);
  if (whole.string().find('\n') != std::string::npos)
    throw InputError("a job list cannot name a folder with a line break in its path");
  const std::string program = shell_word(program_path());
  make_folder(whole / "logs");
  write_file(folder / kSlurmScript,
             fmt::format(kScript, fmt::arg("last_task", std::min(jobs, kMostTasks) - 1),
                         fmt::arg("log", slurm_log_pattern(whole / "logs")),
                         fmt::arg("program", program), fmt::arg("folder", shell_word(whole)),
                         fmt::arg("jobs", jobs), fmt::arg("tasks", kMostTasks)));
  std::string list;
  for (int number = 0; number < jobs; ++number)
    list += fmt::format("{} work {} --threads 1\n", program,
                        shell_word(whole / (job_name(number) + ".json")));
  write_file(folder / kJobList, list);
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
