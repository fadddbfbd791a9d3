// The check of a certificate or a grid as jobs. Each checks its part of the evidence, and a digest
// shows that all saw the same files.
#include "studies/cluster/check_jobs.hpp"

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "solve/check_log.hpp"
#include "studies/cluster/merge.hpp"
#include "studies/cluster/plan.hpp"
#include "studies/grid/runner.hpp"
#include "support/formats/grid_writer.hpp"
#include "support/storage/digest.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/paths.hpp"
#include "trusted/checker/report.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cluster {
namespace {

namespace fs = std::filesystem;
using formats::Field;
using formats::Json;

/// The digest of all that a check of `path` reads.
std::string digest_for_check(const fs::path& path) {
  if (!fs::is_directory(path))
    throw InputError(path.string() + " is not the folder of a certificate or a grid");
  // Only folders may be passed over, as a file of any name can be evidence.
  std::set<std::string> passed_over{grid::kCheckpointsFolder, kDamagedFolder};
  std::erase_if(passed_over,
                [&](const std::string& name) { return !fs::is_directory(path / name); });
  return storage::digest_of_path(path, passed_over);
}

}  // namespace

Json json_of(const CheckWork& work) {
  return {{"kind", "check"}, {"path", work.path.string()}, {"digest", work.digest}};
}

CheckWork read_check_work(const Field& object) {
  return {.path = object["path"].text(), .digest = object["digest"].text()};
}

Shares<CheckWork> deal(const CheckWork& whole, const SplitContext& context) {
  return {std::vector<CheckWork>(context.jobs, whole)};
}

Json perform(const CheckWork& work, const JobContext& context) {
  const fs::path path = context.jobs_folder / work.path;

  work.require_unchanged(path);
  const checker::Report report =
      checker::check_certificate(path, {.stop = context.options.stop,
                                        .threads = context.options.threads,
                                        .part = context.number,
                                        .parts = context.jobs,
                                        .log = solve::check_log_in(context.checkpoints())});
  if (report.status == Status::kUnknown) throw Undecided(report.reason);
  if (report.status == Status::kUnreadable) throw InputError(report.reason);
  work.require_unchanged(path);
  Json content{{"outcome", report.status == Status::kValid ? "passed" : "failed"},
               {"report", checker::to_json(report)}};
  if (!report.reason.empty()) content["reason"] = report.reason;
  return content;
}

CheckWork CheckWork::of(const fs::path& checked, const fs::path& jobs_folder) {
  const fs::path way = fs::relative(jobs_folder, checked);
  if (way.empty() || *way.begin() != "..")
    throw InputError("--out: the jobs must not lie in the folder that they check");
  return {fs::relative(fs::absolute(checked), fs::absolute(jobs_folder)),
          digest_for_check(checked)};
}

void CheckWork::require_unchanged(const fs::path& folder) const {
  if (digest_for_check(folder) != digest)
    throw InputError(folder.string() + " has changed since its check was split");
}

checker::Report JobResults::report() const {
  const auto& work = std::get<CheckWork>(plan_.work);
  const fs::path path = fs::proximate(folder_ / work.path);
  return checker::report_on(path, [&](checker::Report& report) {
    work.require_unchanged(path);
    for (const int number : jobs_in(Result::State::kDone)) {
      const formats::Field content(results_[number].content, job_name(number));
      if (content["outcome"].text() != "passed")
        throw InvalidEvidence(fmt::format("{}: {}", job_name(number), content["reason"].text()));
    }
    if (!shortfall().empty()) throw Undecided(shortfall());
    const formats::Field first = formats::Field(results_[0].content, job_name(0))["report"];
    if (first.has("universe")) report.measured = formats::read_claim(first);
    for (const formats::Field& statement : first["verified"].items())
      report.verified.push_back(statement.text());
    report.details.push_back(
        fmt::format("this rests on the results of {} jobs, which each checked a part", plan_.jobs));
  });
}

}  // namespace bpds::cluster
