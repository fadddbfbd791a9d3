#include "grid/work.hpp"

#include <cmath>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <variant>
#include <vector>

#include "check/paths.hpp"
#include "core/errors.hpp"
#include "formats/certificate.hpp"
#include "grid/results.hpp"
#include "solve/check_log.hpp"
#include "solve/watchdog.hpp"

namespace bpds::grid {
namespace {

namespace fs = std::filesystem;
using formats::Json;

struct Site {
  fs::path jobs_folder;
  fs::path folder;
  const Plan& job;
  const solve::Options& options;

  /// Where a job that is stopped keeps its place.
  [[nodiscard]] fs::path checkpoints() const {
    make_folder(folder / kCheckpointsFolder);
    remove_leftovers(folder / kCheckpointsFolder);
    return folder / kCheckpointsFolder;
  }
};

Json perform(const InstanceWork& work, const Site& site) {
  std::vector<search::Piece> pieces;
  std::vector<fs::path> records;
  for (const auto& [number, piece] : work.pieces) {
    pieces.push_back(piece);
    records.emplace_back(site.folder / piece_file(number));
  }
  if (pieces.empty()) return {{"outcome", "refuted"}, {"nodes", 0}};
  const EngineOptions options{work.switches,     site.options.budget, site.options.threads, 0, {},
                              site.checkpoints()};
  Finding finding = search::search_pieces(work.problem, pieces, records, options);
  if (finding.queries) {
    formats::write_scheme(
        solve::complete_scheme(work.problem, std::move(*finding.queries), options.budget),
        site.folder / formats::kSchemeFile);
  }
  return {{"outcome", finding.queries ? "found" : "refuted"}, {"nodes", finding.nodes}};
}

Json perform(const GridWork& work, const Site& site) {
  const solve::Options options{work.engine, work.switches, site.options.budget,
                               site.options.threads, work.seed};
  Folder folder(site.folder, work.questions, {options.budget, options.threads});
  run_cells(folder, work.questions, work.limits, options);
  options.budget.require_running();
  return {{"outcome", folder.save() ? "decided" : "partly-decided"}};
}

Json perform(const CheckWork& work, const Site& site) {
  const fs::path path = site.jobs_folder / work.path;

  work.require_unchanged(path);
  const check::Report report =
      check::check_certificate(path, {site.options.budget, site.options.threads, site.job.number,
                                      site.job.jobs, solve::check_log_in(site.checkpoints())});
  if (report.status == check::Report::Status::kUnknown) throw Undecided(report.reason);
  if (report.status == check::Report::Status::kUnreadable) throw InputError(report.reason);
  work.require_unchanged(path);
  Json content{{"outcome", report.status == check::Report::Status::kValid ? "passed" : "failed"},
               {"report", check::to_json(report)}};
  if (!report.reason.empty()) content["reason"] = report.reason;
  return content;
}

}  // namespace

Json work(const fs::path& file, const solve::Options& options,
          std::optional<std::int64_t> megabytes) {
  const Plan job = read_job(file);
  // A grid's cells have memory limits of their own.
  std::optional<solve::Watchdog> watchdog;
  if (megabytes || !std::holds_alternative<GridWork>(job.work))
    watchdog.emplace(options.budget, std::nullopt, megabytes);
  const fs::path jobs_folder = file.has_parent_path() ? file.parent_path() : ".";
  const Site site{jobs_folder, result_folder(jobs_folder, job.number), job, options};
  const storage::FolderLock lock(jobs_folder / ".locks" / job_name(job.number), options.budget);
  const Result earlier = read_result(jobs_folder, job.id, job.number);
  if (earlier.state == Result::State::kDone && earlier.content["outcome"] != "partly-decided")
    return earlier.content;
  if (earlier.state == Result::State::kForeign || earlier.state == Result::State::kDamaged)
    move_aside(site.folder, jobs_folder / kDamagedFolder);
  make_folder(site.folder);
  remove_leftovers(site.folder);
  withdraw_result(jobs_folder, job.number);

  const auto start = Clock::now();
  Json content{{"job", job.number}};
  content.update(std::visit([&](const auto& each) { return perform(each, site); }, job.work));
  content["seconds"] = std::round(seconds_since(start) * 1e6) / 1e6;
  write_result(jobs_folder, job, content);
  if (content["outcome"] != "partly-decided") remove_checkpoints(site.folder / kCheckpointsFolder);
  return content;
}

}  // namespace bpds::grid
