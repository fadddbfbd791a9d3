// One search as jobs. The records of its subproblems, in order, are the record of the whole search.
// The ordinary checker then reads that, so `impossible` trusts neither the plan nor the jobs.
#include "studies/cluster/instance_jobs.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <numeric>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "discover/discover.hpp"
#include "solve/engines/exhaustive/chain.hpp"
#include "solve/engines/exhaustive/order.hpp"
#include "solve/engines/exhaustive/subproblems.hpp"
#include "solve/run.hpp"
#include "studies/cluster/merge.hpp"
#include "studies/cluster/plan.hpp"
#include "studies/cluster/results.hpp"
#include "support/formats/certificate_writer.hpp"
#include "support/util/writing.hpp"
#include "trusted/formats/certificate.hpp"

namespace bpds::cluster {
namespace {

namespace fs = std::filesystem;
using formats::Field;
using formats::Json;

/// Several subproblems from different parts of the tree even out the errors of the estimate.
constexpr int kSubproblemsPerJob = 3;

}  // namespace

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

/// Each subproblem goes to the job with the least work so far, the largest first.
Shares<InstanceWork> deal(InstanceWork& whole, const SplitContext& context) {
  whole.steps = solve::Run(context.options).plan(whole.problem, context.jobs);
  if (whole.steps.empty()) return {std::vector<InstanceWork>(context.jobs, whole), 0};
  // A given certificate names its evidence by a path, and the searches of this run by a bare name.
  for (int step = 0; step < std::ssize(whole.steps); ++step) {
    if (std::filesystem::path(whole.steps[step].evidence).has_parent_path())
      whole.given_steps = step + 1;
  }
  solve::gather_evidence(whole.steps, context.given);
  const EngineOptions search{.switches = whole.switches,
                             .stop = context.options.stop,
                             .threads = context.options.threads,
                             .seed = context.options.seed};
  const exhaustive::Cut cut = exhaustive::cut_into_subproblems(
      whole.steps, whole.given_steps, std::min(kSubproblemsPerJob * context.jobs, kMostSubproblems),
      search);
  std::vector<InstanceWork> shares(context.jobs, whole);
  const auto& subproblems = cut.subproblems;
  std::vector<int> order(subproblems.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater<>(),
                           [&](int number) { return subproblems[number].work; });
  std::set<std::pair<double, int>> loads;
  for (int job = 0; job < context.jobs; ++job) loads.emplace(0, job);
  for (const int number : order) {
    const auto [load, job] = loads.extract(loads.begin()).value();
    loads.emplace(load + subproblems[number].work, job);
    whole.subproblems[number] = shares[job].subproblems[number] = subproblems[number];
  }
  return {shares, cut.seconds};
}

Json perform(const InstanceWork& work, const JobContext& context) {
  std::vector<exhaustive::Subproblem> subproblems;
  std::vector<fs::path> records;
  for (const auto& [number, subproblem] : work.subproblems) {
    subproblems.push_back(subproblem);
    records.emplace_back(context.folder / subproblem_file(number));
  }
  if (subproblems.empty()) return {{"outcome", "refuted"}, {"nodes", 0}};
  const EngineOptions options{.switches = work.switches,
                              .stop = context.options.stop,
                              .threads = context.options.threads,
                              .checkpoint = context.checkpoints()};
  std::uint64_t nodes = 0;
  EngineResult result =
      exhaustive::search_subproblems(work.steps, subproblems, records, options, nodes);
  return context.outcome_of(work.problem, std::move(result.queries), nodes);
}

void JobResults::join(const InstanceWork& work, solve::Answer& answer,
                      const solve::Options& options) const {
  const auto files = left_files();
  const Refutation refutation{work.problem, work.steps};
  std::map<int, AtomicFile> records;
  options.stop.progress().begin_stage("joining the records");
  for (const auto& [number, subproblem] : work.subproblems) {
    const fs::path file = file_among(files, subproblem_file(number));
    AtomicFile& record =
        records
            .try_emplace(subproblem.step,
                         answer.evidence->path() / refutation.steps.at(subproblem.step).evidence)
            .first->second;
    read_blocks(open_file(file, "rb").get(), file, kWholeFile, [&](std::string_view block) {
      options.stop.throw_if_requested();
      record.write(block);
    });
  }
  for (auto& entry : records) entry.second.commit();
  if (work.given_steps > 0) copy_files(folder_ / kGivenFolder, answer.evidence->path());
  answer.refutation = refutation;
}

}  // namespace bpds::cluster
