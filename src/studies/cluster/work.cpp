// Runs one job of a split, and leaves its result for `merge`.
#include "studies/cluster/work.hpp"

#include <cmath>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "discover/discover.hpp"
#include "solve/check_log.hpp"
#include "solve/engines/sat/conquer.hpp"
#include "studies/cluster/results.hpp"
#include "support/backends/abandonable.hpp"
#include "support/formats/certificate_writer.hpp"
#include "support/formats/json_values.hpp"
#include "support/util/watchdog.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/paths.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cluster {
namespace {

namespace fs = std::filesystem;
using formats::Json;

struct JobContext {
  fs::path jobs_folder;
  fs::path folder;
  const Plan& job;
  const solve::Options& options;

  /// Where a job that is stopped keeps its place.
  [[nodiscard]] fs::path checkpoints() const {
    make_folder(folder / grid::kCheckpointsFolder);
    remove_leftovers(folder / grid::kCheckpointsFolder);
    return folder / grid::kCheckpointsFolder;
  }
};

Json outcome_of(const Problem& problem, std::optional<Queries> queries, std::uint64_t nodes,
                const JobContext& context) {
  if (!queries) return {{"outcome", "refuted"}, {"nodes", nodes}};
  formats::write_scheme(solve::complete_scheme(problem, std::move(*queries), context.options.stop),
                        context.folder / formats::kSchemeFile);
  return {{"outcome", "found"}, {"nodes", nodes}};
}

std::optional<Queries> solve_cubes(const CubeWork& work, const std::string& prefix,
                                   const EngineOptions& options) {
  std::vector<sat::CubeTask> tasks;
  for (const auto& [number, piece] : work.pieces) {
    if (!fs::exists(prefix + cube_file(number)))
      tasks.push_back({formula_of(work.steps[piece.step]), piece.cube, prefix + cube_file(number)});
  }
  return sat::CubeSolver(work.engine == solve::Engine::kCms ? backends::make_cryptominisat
                                                            : backends::make_cadical,
                         std::move(tasks), options)
      .run(work.problem.space, options.stop);
}

Json perform(const InstanceWork& work, const JobContext& context) {
  std::vector<exhaustive::Subproblem> subproblems;
  std::vector<fs::path> records;
  for (const auto& [number, subproblem] : work.subproblems) {
    subproblems.push_back(subproblem);
    records.emplace_back(context.folder / subproblem_file(number));
  }
  if (subproblems.empty()) return {{"outcome", "refuted"}, {"nodes", 0}};
  const EngineOptions options{
      work.switches, context.options.stop, context.options.threads, 0, {}, context.checkpoints()};
  std::uint64_t nodes = 0;
  EngineResult result =
      exhaustive::search_subproblems(work.steps, subproblems, records, options, nodes);
  return outcome_of(work.problem, std::move(result.queries), nodes, context);
}

/// A job that is stopped keeps the proofs of the cubes that it has finished.
Json perform(const CubeWork& work, const JobContext& context) {
  const std::string kept = context.checkpoints() / (context.job.id + "-");
  const EngineOptions options{
      {}, context.options.stop.child(), context.options.threads, work.seed, {}};
  options.stop.progress().begin_stage("solving the cubes of " + to_string(work.problem));
  std::optional<Queries> queries = backends::result_of_abandonable(
      [=] { return solve_cubes(work, kept, options); }, context.options.stop);
  for (const auto& piece : work.pieces) {
    const std::string name = cube_file(piece.first);
    fs::remove(context.folder / name);
    if (!queries) link_or_copy(kept + name, context.folder / name);
  }
  return outcome_of(work.problem, std::move(queries), 0, context);
}

Json perform(const GridWork& work, const JobContext& context) {
  deduce::Facts given;
  add_given(context.jobs_folder, {context.options.stop, context.options.threads}, given);
  const solve::Options options{.engine = work.engine,
                               .switches = work.switches,
                               .stop = context.options.stop,
                               .threads = context.options.threads,
                               .seed = work.seed,
                               .facts = &given};
  grid::Folder folder(context.folder, work.questions, {options.stop, options.threads});
  const bool is_decided = grid::run_cells(folder, work.questions, work.limits, options);
  options.stop.throw_if_requested();
  return {{"outcome", is_decided ? "decided" : "partly-decided"}};
}

Json perform(const CheckWork& work, const JobContext& context) {
  const fs::path path = context.jobs_folder / work.path;

  work.require_unchanged(path);
  const checker::Report report = checker::check_certificate(
      path, {context.options.stop, context.options.threads, context.job.number, context.job.jobs,
             solve::check_log_in(context.checkpoints())});
  if (report.status == Status::kUnknown) throw Undecided(report.reason);
  if (report.status == Status::kUnreadable) throw InputError(report.reason);
  work.require_unchanged(path);
  Json content{{"outcome", report.status == Status::kValid ? "passed" : "failed"},
               {"report", checker::to_json(report)}};
  if (!report.reason.empty()) content["reason"] = report.reason;
  return content;
}

Json perform(const DiscoverWork& work, const JobContext& context) {
  const discover::Discovery discovery =
      discover::discover(work.question, {.stop = context.options.stop,
                                         .seconds = work.seconds,
                                         .threads = context.options.threads,
                                         .seed = work.seed,
                                         .checkpoint = context.checkpoints(),
                                         .share = {context.job.number, context.job.jobs},
                                         .start = work.start});
  context.options.stop.throw_if_requested();
  return {{"outcome", discovery.exhausted ? "decided" : "partly-decided"},
          {"reason", discovery.reason},
          {"exponent", discovery.best ? Json(discovery.best->growth.exponent().get_str()) : Json()},
          {"record", discover::record_json(discovery.record)}};
}

}  // namespace

Json work(const fs::path& file, const solve::Options& options,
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
  const JobContext context{jobs_folder, result_folder(jobs_folder, job.number), job, options};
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
