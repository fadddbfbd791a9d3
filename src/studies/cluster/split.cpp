// Deals work out to jobs. For one instance that is the greedy rule for scheduling: the largest
// subproblem first, to the job with the least work so far.
#include "studies/cluster/split.hpp"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "discover/discover.hpp"
#include "solve/engines/sat/cubes.hpp"
#include "solve/engines/sat/formula_plan.hpp"
#include "solve/run.hpp"
#include "studies/cluster/launchers.hpp"
#include "support/schedule/timings.hpp"
#include "support/storage/digest.hpp"
#include "support/util/limits.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cluster {
namespace {

/// Several subproblems from different parts of the tree even out the errors of the estimate.
constexpr int kSubproblemsPerJob = 3;
constexpr int kMostSubproblems = 2 * limits::kJobs;

struct Shares {
  std::vector<Work> jobs;
  std::optional<double> seconds = {};
};

/// Each subproblem goes to the job with the least work so far, the largest first.
Shares deal(InstanceWork& whole, int jobs, const solve::Options& options,
            const std::filesystem::path& given) {
  whole.steps = solve::Run(options).plan(whole.problem, jobs);
  if (whole.steps.empty()) return {std::vector<Work>(jobs, whole), 0};
  // A given certificate names its evidence by a path, and the searches of this run by a bare name.
  for (int step = 0; step < std::ssize(whole.steps); ++step) {
    if (std::filesystem::path(whole.steps[step].evidence).has_parent_path())
      whole.given_steps = step + 1;
  }
  solve::gather_evidence(whole.steps, given);
  const EngineOptions search{whole.switches, options.stop, options.threads, options.seed};
  std::vector<Work> shares(jobs, whole);
  const exhaustive::Cut cut = exhaustive::cut_into_subproblems(
      whole.steps, whole.given_steps, std::min(kSubproblemsPerJob * jobs, kMostSubproblems),
      search);
  const auto& subproblems = cut.subproblems;
  std::vector<int> order(subproblems.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater<>(),
                           [&](int number) { return subproblems[number].work; });
  std::set<std::pair<double, int>> loads;
  for (int job = 0; job < jobs; ++job) loads.emplace(0, job);
  for (const int number : order) {
    const auto [load, job] = loads.extract(loads.begin()).value();
    loads.emplace(load + subproblems[number].work, job);
    whole.subproblems[number] = std::get<InstanceWork>(shares[job]).subproblems[number] =
        subproblems[number];
  }
  return {shares, cut.seconds};
}

/// Nothing tells the cost of a cube, so each job gets many, from all over the list.
Shares deal(CubeWork& whole, int jobs, const solve::Options& options) {
  constexpr int kCubesPerJob = 16;
  // A formula with one bit less is easier by more than this.
  constexpr int kFewerForPremise = 16;
  whole.steps = sat::plan_formulas(whole.problem, options.switches);
  std::vector<Work> shares(jobs, whole);
  int count = std::min(kCubesPerJob * jobs, kMostSubproblems);
  for (int step = static_cast<int>(whole.steps.size()) - 1;
       step >= 0 && sat::has_formula(whole.steps[step]); --step, count /= kFewerForPremise) {
    for (const sat::Cube& cube : sat::cubes_of(formula_of(whole.steps[step]),
                                               options.switches.cubes ? count : 1, options.stop)) {
      const auto number = static_cast<int>(whole.pieces.size());
      whole.pieces[number] =
          std::get<CubeWork>(shares[number % jobs]).pieces[number] = {step, cube};
    }
  }
  return {shares};
}

/// Cells that differ only in U infer most from each other, and stay together if there are enough
/// such groups. The groups are dealt back and forth, the dearest first.
Shares deal(const GridWork& whole, int jobs, const solve::Options& /*options*/) {
  std::map<std::string, std::vector<Question>> by_row;
  for (const Question& question : whole.questions)
    by_row[to_string(with_value(question.problem, Parameter::kUniverse, 0))].push_back(question);
  std::vector<std::vector<Question>> groups;
  for (const auto& row : by_row) {
    if (std::ssize(by_row) >= jobs && !row.second[0].parameter) {
      groups.push_back(row.second);
    } else {
      for (const Question& question : row.second) groups.push_back({question});
    }
  }
  std::ranges::stable_sort(groups, [](const auto& left, const auto& right) {
    return grid::is_cheaper(right[0], left[0]);
  });
  GridWork blank = whole;
  blank.questions.clear();
  std::vector<Work> shares(jobs, blank);
  for (int at = 0; at < std::ssize(groups); ++at) {
    auto& questions =
        std::get<GridWork>(shares[at / jobs % 2 == 0 ? at % jobs : jobs - 1 - at % jobs]).questions;
    questions.insert(questions.end(), groups[at].begin(), groups[at].end());
  }
  return {shares};
}

void require_free_names(const std::filesystem::path& folder, int jobs) {
  std::vector<std::string> names{kSlurmScript, kJobList, kGivenFolder};
  for (int number = 0; number < jobs; ++number) names.push_back(job_name(number) + ".json");
  for (const std::string& name : names) {
    if (std::filesystem::exists(folder / name))
      throw InputError(
          fmt::format("{} would be lost; name a new folder", (folder / name).string()));
  }
}

Shares deal(const CheckWork& whole, int jobs, const solve::Options& /*options*/) {
  return {std::vector<Work>(jobs, whole)};
}

/// The jobs do not hear of each other's schemes, so they start from a good one.
Shares deal(DiscoverWork& whole, int jobs, const solve::Options& options) {
  whole.start =
      discover::discover(whole.question,
                         {.stop = options.stop,
                          .seconds = std::min(whole.seconds, schedule::kFirstSchemeSeconds),
                          .threads = options.threads,
                          .seed = whole.seed})
          .record;
  options.stop.throw_if_requested();
  return {std::vector<Work>(jobs, whole)};
}

}  // namespace

std::optional<double> split(Work work, int jobs, const std::filesystem::path& folder,
                            const solve::Options& options) {
  const storage::FolderLock lock(folder, options.stop);
  const ScratchFolder given(folder);
  const auto [shares, seconds] = std::visit(
      [&]<typename Kind>(Kind& whole) {
        if constexpr (std::is_same_v<Kind, InstanceWork>)
          return deal(whole, jobs, options, given.path());
        else
          return deal(whole, jobs, options);
      },
      work);
  storage::Digester digester;
  for (const Work& share : shares) digester.add(formats::to_line(work_json(share)));
  const Plan plan{digester.value(), jobs, 0, std::move(work)};
  if (std::filesystem::exists(folder / kPlanFile) && read_plan(folder).id != plan.id)
    throw InputError(folder.string() + " holds the jobs of another split; name a new folder");
  if (!std::filesystem::exists(folder / kPlanFile)) require_free_names(folder, jobs);
  if (!visible_entries(given.path()).empty()) {
    copy_files(given.path(), folder / kGivenFolder);
  } else if (options.facts != nullptr && !std::holds_alternative<CubeWork>(plan.work)) {
    grid::Folder(folder / kGivenFolder, {}, {options.stop})
        .certificates()
        .add_given(*options.facts);
  }
  write_plan(plan, folder);
  for (int number = 0; number < jobs; ++number) {
    options.stop.throw_if_requested();
    write_job({plan.id, jobs, number, shares[number]}, folder);
  }
  write_launchers(plan, folder, options.stop);
  return seconds;
}

}  // namespace bpds::cluster
