#include "grid/work.hpp"

#include <cmath>
#include <deque>
#include <filesystem>
#include <string_view>
#include <variant>
#include <vector>

#include "check/paths.hpp"
#include "core/errors.hpp"
#include "formats/certificate.hpp"
#include "grid/results.hpp"

namespace bpds::grid {
namespace {

namespace fs = std::filesystem;
using formats::Json;

struct Site {
  fs::path jobs_folder;
  fs::path folder;
  const Plan& job;
  const solve::Options& options;
};

Json perform(const InstanceWork& work, const Site& site) {
  std::vector<search::Piece> pieces;
  std::deque<AtomicFile> records;
  for (const auto& [number, piece] : work.pieces) {
    pieces.push_back(piece);
    records.emplace_back(site.folder / piece_file(number));
  }
  if (pieces.empty()) return {{"outcome", "refuted"}, {"nodes", 0}};
  const EngineOptions options{work.switches, site.options.budget, site.options.threads, 0, {}};
  Finding finding = search::search_pieces(
      work.problem, pieces, options,
      [&](std::size_t index, std::string_view bytes) { records[index].write(bytes); });
  if (finding.queries) {
    formats::write_scheme(
        solve::complete_scheme(work.problem, std::move(*finding.queries), options.budget),
        site.folder / formats::kSchemeFile);
  } else {
    for (AtomicFile& record : records) record.commit();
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
  const auto require_unchanged = [&] {
    if (digest_for_check(path) != work.digest)
      throw InputError(path.string() + " has changed since its check was split");
  };
  require_unchanged();
  const check::Report report = check::check_certificate(
      path, {site.options.budget, site.options.threads, site.job.number, site.job.jobs});
  if (report.status == check::Report::Status::kUnknown) throw Undecided(report.reason);
  if (report.status == check::Report::Status::kUnreadable) throw InputError(report.reason);
  require_unchanged();
  Json content{{"outcome", report.status == check::Report::Status::kValid ? "passed" : "failed"},
               {"report", check::to_json(report)}};
  if (!report.reason.empty()) content["reason"] = report.reason;
  return content;
}

}  // namespace

Json work(const fs::path& file, const solve::Options& options) {
  const Plan job = read_job(file);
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
  return content;
}

}  // namespace bpds::grid
