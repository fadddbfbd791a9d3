// The files in which `split` tells `work` and `merge` what the jobs are.
#include "studies/cluster/plan.hpp"

#include <filesystem>
#include <string>
#include <variant>

#include <fmt/format.h>

#include "solve/engines/exhaustive/order.hpp"
#include "support/storage/sealed.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cluster {
namespace {

namespace fs = std::filesystem;
using formats::Field;
using formats::Json;

constexpr const char* kPlanFormat = "bpds-plan";
constexpr const char* kJobFormat = "bpds-job";

Work read_work(const Field& object) {
  const std::string kind = object["kind"].text();
  if (kind == "instance") return read_instance(object);
  if (kind == "cubes") return read_cube_work(object);
  if (kind == "grid") return read_grid_work(object);
  if (kind == "discover") return read_discover_work(object);
  if (kind != "check") object["kind"].fail("expected instance, cubes, grid, check or discover");
  return read_check_work(object);
}

void write(const Plan& plan, const fs::path& path, const char* format) {
  storage::Sealed::write(path, format,
                         {{"plan", plan.id},
                          {"jobs", plan.jobs},
                          {"number", plan.number},
                          {"work", work_json(plan.work)}});
}

Plan read(const storage::Sealed& file) {
  Plan plan{file["plan"].text(), file["jobs"].count(), file["number"].count(),
            read_work(file["work"])};
  if (plan.jobs > limits::kJobs || plan.number >= plan.jobs)
    file["jobs"].fail("this is past the limit, or not above the job's number");
  return plan;
}

}  // namespace

std::string job_name(int number) { return fmt::format("job-{}", number); }

Json work_json(const Work& work) {
  return std::visit([](const auto& each) { return json_of(each); }, work);
}

void write_plan(const Plan& plan, const fs::path& folder) {
  write(plan, folder / kPlanFile, kPlanFormat);
}

void write_job(const Plan& job, const fs::path& folder) {
  write(job, folder / (job_name(job.number) + ".json"), kJobFormat);
}

Plan read_plan(const fs::path& folder) {
  if (!fs::exists(folder / kPlanFile))
    throw InputError(
        fmt::format("{} has no {}: give the folder that split wrote", folder.string(), kPlanFile));
  return read({folder / kPlanFile, kPlanFormat});
}

Plan read_job(const fs::path& file) {
  if (fs::is_directory(file) || file.filename() == kPlanFile)
    throw InputError(fmt::format(
        "{} is no job: the jobs are {}", file.string(),
        ((fs::is_directory(file) ? file : file.parent_path()) / "job-*.json").string()));
  const storage::Sealed job(file, kJobFormat);
  // Only running needs the order. Finished records merge whatever it was.
  if (job["work"].has("order"))
    formats::require_version(job["work"]["order"]["version"], exhaustive::kOrderVersion);
  return read(job);
}

}  // namespace bpds::cluster
