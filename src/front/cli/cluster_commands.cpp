// The commands `split`, `work` and `merge`.
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "front/cli/answer_output.hpp"
#include "front/cli/discover_command.hpp"
#include "front/cli/grid_flags.hpp"
#include "front/cli/output.hpp"
#include "front/cli/shared_flags.hpp"
#include "front/cli/supervisor.hpp"
#include "studies/cluster/launchers.hpp"
#include "studies/cluster/merge.hpp"
#include "studies/cluster/split.hpp"
#include "studies/cluster/work.hpp"
#include "support/schedule/timings.hpp"
#include "support/util/counted.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cli {
namespace {

namespace fs = std::filesystem;
using State = cluster::Result::State;

cluster::DiscoverWork read_discover_work(const Arguments& arguments,
                                         const solve::Options& options) {
  for (const char* key : {"--universe", "--space", "--both", "--check", "--given", "--memory",
                          "--engine", "--disable"}) {
    if (arguments.has(key)) arguments.fail(key, "this does not go with --discover");
  }
  for (const char* key : {"--capacity", "--probes"}) {
    if (arguments.all(key).size() > 1) arguments.fail(key, "--discover takes one value");
  }
  return {read_discover_question(arguments),
          arguments.seconds("--timeout").value_or(schedule::kDiscoverSeconds), options.seed};
}

cluster::Work read_work(const Arguments& arguments, const fs::path& folder,
                        const solve::Options& options) {
  if (arguments.has("--discover")) return read_discover_work(arguments, options);
  for (const char* key : {"--dimension", "--directions", "--parts"}) {
    if (arguments.has(key)) arguments.fail(key, "this needs --discover");
  }
  if (const auto path = arguments.folder("--check")) {
    for (const Parameter parameter : kParameters) {
      if (arguments.has(fmt::format("--{}", to_string(parameter))))
        arguments.fail("--check", "this takes the claim from the certificate, so leave out " +
                                      flag_of(parameter));
    }
    return cluster::CheckWork::of(*path, folder);
  }
  const std::vector<Question> questions = read_questions(arguments);
  if (questions.size() > 1 || questions[0].parameter)
    return cluster::GridWork{questions, read_cell_limits(arguments), options.engine,
                             options.switches, options.seed};
  engines::require_ability(options.engine, engines::EngineInfo::kSplits, "split one instance");
  for (const char* key : {"--timeout", "--memory"}) {
    if (arguments.has(key))
      arguments.fail(key, "this limits the cells of a grid; for one instance, give it to work");
  }
  if (options.engine == solve::Engine::kCadical || options.engine == solve::Engine::kCms) {
    if (arguments.has("--given"))
      arguments.fail("--given", "the jobs of a SAT engine prove their own premises");
    return cluster::CubeWork{questions[0].problem, options.engine, options.seed};
  }
  return cluster::InstanceWork{questions[0].problem, options.switches};
}

int run_split(const Arguments& arguments) {
  const fs::path folder = read_folder(arguments, "--out");
  const auto jobs = arguments.integer("--jobs", 1, limits::kJobs);
  if (!jobs) throw InputError("--jobs N is missing");
  std::optional<Supervisor> supervisor(std::in_place, arguments, std::nullopt);
  const entry::Prepared prepared(read_options(arguments, supervisor->stop()));
  const solve::Options& options = prepared.options();
  const auto seconds = cluster::split(read_work(arguments, fs::absolute(folder), options),
                                      static_cast<int>(*jobs), folder, options);
  supervisor.reset();
  if (arguments.has("--json")) {
    print_out("{}\n", formats::to_line({{"jobs", *jobs},
                                        {"estimated_seconds",
                                         seconds ? formats::Json(*seconds) : formats::Json()},
                                        {"slurm_script", folder / cluster::kSlurmScript},
                                        {"job_list", folder / cluster::kJobList}}));
  } else {
    print_out(
        "wrote {}{}. Run them with one of\n  sbatch {}\n  parallel < {}\nand then\n  bpds "
        "merge "
        "{}\n",
        counted(*jobs, "job"),
        seconds ? ", for about " + duration_text(*seconds) + " of one core in all" : "",
        cluster::shell_word(folder / cluster::kSlurmScript),
        cluster::shell_word(folder / cluster::kJobList), cluster::shell_word(folder));
  }
  return kAnswered;
}

int run_work(const Arguments& arguments) {
  if (!arguments.has("jobs"))
    throw InputError("nothing to do: give a job file, such as jobs/job-0.json");
  int status = kAnswered;
  Supervisor supervisor(arguments, arguments.seconds("--timeout"));
  const solve::Options options = read_options(arguments, supervisor.stop());
  const auto megabytes = arguments.megabytes("--memory");
  for (const std::string& file : arguments.all("jobs")) {
    formats::Json result = cluster::work(file, options, megabytes);
    result.erase("report");
    result.erase("record");
    const auto cleared = supervisor.clear_line();
    const std::string outcome = result["outcome"];
    if (arguments.has("--json")) {
      print_out("{}\n", formats::to_line(result));
    } else {
      print_out("{}: {}, {}{}\n", file, outcome, duration_text(result["seconds"]),
                result.contains("reason") ? ": " + result.value("reason", "") : "");
    }
    if (outcome == "failed") status = kInvalid;
  }
  return status;
}

grid::Trust read_trust(const Arguments& arguments) {
  return arguments.has("--no-check") ? grid::Trust::kBelieve : grid::Trust::kCheck;
}

int merge_instance(const cluster::JobResults& results, const Arguments& arguments,
                   const fs::path& folder, const formats::Json& lists) {
  return deliver(
      supervised(arguments,
                 [&](entry::Options options) {
                   options.certificate = arguments.folder("--out").value_or(folder / "certificate");
                   return entry::Published(results.answer(options, read_trust(arguments)),
                                           options.certificate);
                 }),
      arguments, lists);
}

int merge_grid(const cluster::JobResults& results, const Arguments& arguments,
               const fs::path& folder) {
  const auto& questions = std::get<cluster::GridWork>(results.plan().work).questions;
  const fs::path path = arguments.folder("--out").value_or(folder / "grid");
  const int status = deliver_cells(
      supervised(arguments,
                 [&](const entry::Options& options) {
                   grid::Folder merged(path, questions,
                                       {.stop = options.stop, .threads = options.threads});
                   results.add_to(merged, read_trust(arguments),
                                  {.stop = options.stop, .threads = options.threads});
                   return merged.cells(questions);
                 }),
      arguments);
  if (!arguments.has("--json")) print_out("\ngrid: {}\n", path.string());
  return status;
}

int merge_check(const cluster::JobResults& results, const Arguments& arguments,
                const formats::Json& lists) {
  const checker::Report report = results.report();
  formats::Json json = to_json(report);
  json.update(lists);
  print(report, arguments.has("--json") ? std::optional(json) : std::nullopt);
  return combined_status(kAnswered, report);
}

int merge_discovery(const cluster::JobResults& results, const Arguments& arguments,
                    const fs::path& folder, const formats::Json& lists) {
  const auto& question = std::get<cluster::DiscoverWork>(results.plan().work).question;
  formats::OutputFile output = open_model_output(arguments);
  const auto published = supervised(arguments, [&](entry::Options options) {
    options.certificate = arguments.folder("--out").value_or(folder / "certificate");
    return entry::join_discoveries(question, results.records(), options);
  });
  return deliver_discovery(published, output, arguments, lists);
}

int run_merge(const Arguments& arguments) {
  const fs::path folder = read_folder(arguments, "folder");
  const cluster::JobResults results(folder);
  for (const std::string& line : results.troubles()) print_to(stderr, "{}\n", line);
  const formats::Json lists{{"missing", results.jobs_in(State::kMissing)},
                            {"foreign", results.jobs_in(State::kForeign)},
                            {"damaged", results.jobs_in(State::kDamaged)}};
  const cluster::Work& work = results.plan().work;
  const bool is_discovery = std::holds_alternative<cluster::DiscoverWork>(work);
  if (arguments.has("--output") && !is_discovery)
    arguments.fail("--output",
                   "this is for the jobs of 'split --discover'; give the folder with --out");
  const int status = is_discovery ? merge_discovery(results, arguments, folder, lists)
                     : std::holds_alternative<cluster::CheckWork>(work)
                         ? merge_check(results, arguments, lists)
                     : std::holds_alternative<cluster::GridWork>(work)
                         ? merge_grid(results, arguments, folder)
                         : merge_instance(results, arguments, folder, lists);
  return status == kUnknown && !(lists["foreign"].empty() && lists["damaged"].empty()) ? kInvalid
                                                                                       : status;
}

}  // namespace

Command split_command() {
  return {"split", "Cut an instance, a grid, a check or a discovery into jobs for a cluster",
          "bpds split -U 10 -n 2 -s 7 -q 3 --jobs 64 --out jobs",
          Flags{{"--jobs", Flag::kValue, "N", "The number of jobs"},
                {"--out", Flag::kValue, "DIR",
                 "Write the jobs, a Slurm script and a job list to this folder"},
                {"--check", Flag::kValue, "DIR", "Split the check of this certificate or grid"},
                {"--discover", Flag::kSwitch, "",
                 "Split a run of discover; --timeout is then the time of each job"}} +
              space_flags() + grid_flags() + Flags{json_flag()},
          run_split};
}

Command work_command() {
  return {"work", "Run jobs that split wrote, and leave their results beside them",
          "bpds work jobs/job-0.json",
          Flags{{"jobs", Flag::kRepeated, "FILE", "Job files"}, thread_flags()[0], json_flag()} +
              limit_flags(),
          run_work};
}

Command merge_command() {
  return {"merge", "Join the results of jobs, and name any that are missing, foreign or damaged",
          "bpds merge jobs --certificate out",
          Flags{{"folder", Flag::kValue, "DIR", "The folder that split wrote"},
                {"--certificate,--out", Flag::kValue, "DIR",
                 "Where the certificate or grid goes (default: a folder beside the jobs)"},
                {"--no-check", Flag::kSwitch, "",
                 "Do not run the checker here, so that its work can be split too"},
                output_flag(),
                thread_flags()[0],
                json_flag(),
                sat_exit_flag()} +
              limit_flags(),
          run_merge};
}

}  // namespace bpds::cli
