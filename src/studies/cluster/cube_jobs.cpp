// One instance as jobs for a SAT solver. The proofs of its cubes make one proof, which the ordinary
// checker then reads.
#include "studies/cluster/cube_jobs.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "solve/engines/sat/attempt.hpp"
#include "solve/engines/sat/conquer.hpp"
#include "solve/engines/sat/cubes.hpp"
#include "solve/engines/sat/formula_plan.hpp"
#include "studies/cluster/merge.hpp"
#include "studies/cluster/results.hpp"
#include "support/backends/abandonable.hpp"
#include "support/formats/certificate_writer.hpp"
#include "support/util/writing.hpp"
#include "trusted/formats/certificate.hpp"

namespace bpds::cluster {
namespace {

namespace fs = std::filesystem;
using formats::Field;
using formats::Json;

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

}  // namespace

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

/// Nothing tells the cost of a cube, so each job gets many, from all over the list.
Shares<CubeWork> deal(CubeWork& whole, const SplitContext& context) {
  constexpr int kCubesPerJob = 16;
  // A formula with one bit less is easier by more than this.
  constexpr int kFewerForPremise = 16;
  whole.steps = sat::plan_formulas(whole.problem, context.options.switches);
  std::vector<CubeWork> shares(context.jobs, whole);
  int count = std::min(kCubesPerJob * context.jobs, kMostSubproblems);
  for (int step = static_cast<int>(whole.steps.size()) - 1;
       step >= 0 && sat::has_formula(whole.steps[step]); --step, count /= kFewerForPremise) {
    for (const sat::Cube& cube :
         sat::cubes_of(formula_of(whole.steps[step]), context.options.switches.cubes ? count : 1,
                       context.options.stop)) {
      const auto number = static_cast<int>(whole.pieces.size());
      whole.pieces[number] = shares[number % context.jobs].pieces[number] = {step, cube};
    }
  }
  return {shares};
}

/// A job that is stopped keeps the proofs of the cubes that it has finished.
Json perform(const CubeWork& work, const JobContext& context) {
  const std::string kept = context.checkpoints() / (context.plan + "-");
  const EngineOptions options{.switches = {},
                              .stop = context.options.stop.child(),
                              .threads = context.options.threads,
                              .seed = work.seed};
  options.stop.progress().begin_stage("solving the cubes of " + to_string(work.problem));
  std::optional<Queries> queries = backends::result_of_abandonable(
      [=] { return solve_cubes(work, kept, options); }, context.options.stop);
  for (const auto& piece : work.pieces) {
    const std::string name = cube_file(piece.first);
    fs::remove(context.folder / name);
    if (!queries) link_or_copy(kept + name, context.folder / name);
  }
  return context.outcome_of(work.problem, std::move(queries), 0);
}

void JobResults::join(const CubeWork& work, solve::Answer& answer,
                      const solve::Options& options) const {
  const auto files = left_files();
  std::map<int, std::vector<sat::CubeTask>> tasks;
  for (const auto& [number, piece] : work.pieces)
    tasks[piece.step].push_back(
        {formula_of(work.steps[piece.step]), piece.cube, file_among(files, cube_file(number))});
  for (const auto& [step, cubes] : tasks) {
    sat::write_formula(work.steps[step], answer.evidence->path(), options.stop);
    sat::join_proofs(cubes, answer.evidence->path() / work.steps[step].evidence, options.stop);
  }
  answer.refutation = {work.problem, work.steps};
}

}  // namespace bpds::cluster
