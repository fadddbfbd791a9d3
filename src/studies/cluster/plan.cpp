// The files in which `split` tells `work` and `merge` what the jobs are.
#include "studies/cluster/plan.hpp"

#include <cstdint>
#include <filesystem>
#include <set>
#include <string>
#include <variant>

#include <fmt/format.h>

#include "solve/engines/exhaustive/chain.hpp"
#include "solve/engines/exhaustive/order.hpp"
#include "solve/engines/sat/formula_plan.hpp"
#include "support/formats/certificate_writer.hpp"
#include "support/formats/grid_writer.hpp"
#include "support/formats/json_values.hpp"
#include "support/storage/digest.hpp"
#include "support/storage/sealed.hpp"
#include "support/util/limits.hpp"
#include "support/util/writing.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cluster {
namespace {

namespace fs = std::filesystem;
using formats::Field;
using formats::Json;

constexpr const char* kPlanFormat = "bpds-plan";
constexpr const char* kJobFormat = "bpds-job";

Json json_of(const InstanceWork& work) {
  Json subproblems = Json::array();
  for (const auto& [number, subproblem] : work.subproblems) {
    subproblems.push_back(
        {{"number", number}, {"step", subproblem.step}, {"from", subproblem.range.from}});
    if (subproblem.range.to) subproblems.back()["to"] = *subproblem.range.to;
  }
  Json json{{"kind", "instance"},
            {"problem", formats::claim_json(work.problem)},
            {"order", exhaustive::order_json(work.switches)},
            {"pieces", subproblems}};
  if (work.given_steps > 0) json["given_steps"] = work.given_steps;
  if (!exhaustive::is_first_order(work.switches))
    json["steps"] = formats::derivation_json(work.steps, work.problem);
  return json;
}

Json json_of(const CubeWork& work) {
  Json pieces = Json::array();
  for (const auto& [number, piece] : work.pieces)
    pieces.push_back({{"number", number}, {"step", piece.step}, {"cube", piece.cube}});
  return {{"kind", "cubes"},
          {"problem", formats::claim_json(work.problem)},
          {"engine", engines::info(work.engine).name},
          {"seed", work.seed},
          {"steps", formats::derivation_json(work.steps, work.problem)},
          {"pieces", pieces}};
}

Json json_of(const GridWork& work) {
  Json json{{"kind", "grid"},
            {"timeout", work.limits.seconds},
            {"engine", engines::info(work.engine).name},
            {"switches", formats::switches_json(work.switches)},
            {"seed", work.seed},
            {"cells", Json::array()}};
  if (work.limits.megabytes) json["memory"] = *work.limits.megabytes;
  for (const Question& question : work.questions)
    json["cells"].push_back(formats::question_json(question));
  return json;
}

Json json_of(const CheckWork& work) {
  return {{"kind", "check"}, {"path", work.path.string()}, {"digest", work.digest}};
}

Json json_of(const DiscoverWork& work) {
  return {{"kind", "discover"},
          {"question", discover::question_json(work.question)},
          {"timeout", work.seconds},
          {"seed", work.seed},
          {"start", discover::record_json(work.start)}};
}

InstanceWork read_instance(const Field& object) {
  InstanceWork work{formats::read_claim(object["problem"]),
                    exhaustive::read_order(object["order"])};
  if (object.has("steps")) {
    work.steps = formats::read_derivation(object["steps"], work.problem);
  } else if (!object["pieces"].items().empty()) {
    exhaustive::require_searchable(exhaustive::with_distinct_queries(work.problem));
    work.steps = exhaustive::diagonal_chain(work.problem, work.switches);
  }
  if (object.has("given_steps")) work.given_steps = object["given_steps"].count();
  for (const Field& item : object["pieces"].items()) {
    exhaustive::Subproblem subproblem{item["step"].count(),
                                      {exhaustive::read_position(item["from"])}};
    if (item.has("to")) subproblem.range.to = exhaustive::read_position(item["to"]);
    if (subproblem.step >= std::ssize(work.steps) || work.steps.back().problem != work.problem)
      item["step"].fail("this is no step of the problem's chain");
    work.subproblems[item["number"].count()] = subproblem;
  }
  return work;
}

sat::Cube read_cube(const Field& literals) {
  sat::Cube cube;
  for (const Field& literal : literals.items()) {
    const Json& json = literal.json();
    if (!json.is_number_integer() || json == 0 || json > limits::kVariables ||
        json < -limits::kVariables)
      literal.fail("expected a literal");
    cube.push_back(json);
  }
  return cube;
}

CubeWork read_cube_work(const Field& object) {
  CubeWork work{formats::read_claim(object["problem"]),
                engines::engine_named(object["engine"].text()),
                static_cast<std::uint32_t>(object["seed"].size())};
  work.steps = formats::read_derivation(object["steps"], work.problem);
  for (const Field& item : object["pieces"].items()) {
    const int step = item["step"].count();
    if (step >= std::ssize(work.steps) || !sat::has_formula(work.steps[step]))
      item["step"].fail("this is no step with a formula");
    work.pieces[item["number"].count()] = {step, read_cube(item["cube"])};
  }
  return work;
}

GridWork read_grid_work(const Field& object) {
  GridWork work{{},
                {object["timeout"].amount()},
                engines::engine_named(object["engine"].text()),
                formats::read_switches(object["switches"]),
                static_cast<std::uint32_t>(object["seed"].size())};
  if (object.has("memory")) work.limits.megabytes = object["memory"].count();
  for (const Field& item : object["cells"].items())
    work.questions.push_back(formats::read_question(item));
  return work;
}

DiscoverWork read_discover_work(const Field& object) {
  const discover::Question question = discover::read_question(object["question"]);
  return {question, object["timeout"].amount(), static_cast<std::uint32_t>(object["seed"].size()),
          discover::read_record(object["start"], question)};
}

Work read_work(const Field& object) {
  const std::string kind = object["kind"].text();
  if (kind == "instance") return read_instance(object);
  if (kind == "cubes") return read_cube_work(object);
  if (kind == "grid") return read_grid_work(object);
  if (kind == "discover") return read_discover_work(object);
  if (kind != "check") object["kind"].fail("expected instance, cubes, grid, check or discover");
  return CheckWork{object["path"].text(), object["digest"].text()};
}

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

}  // namespace bpds::cluster
