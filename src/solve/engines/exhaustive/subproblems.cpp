// Cuts a search into ranges for the jobs of a cluster, and runs some of them. Each range ends where
// the next begins, so together they cover the search however poor the estimate was.
#include "solve/engines/exhaustive/subproblems.hpp"

#include <cassert>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "solve/engines/exhaustive/chain_step.hpp"
#include "solve/engines/exhaustive/checkpoint.hpp"
#include "solve/engines/exhaustive/order.hpp"
#include "solve/engines/exhaustive/planner.hpp"
#include "solve/engines/exhaustive/tree_size_estimate.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::exhaustive {
namespace {

constexpr double kSamplesPerSubproblem = 5;

bool is_search(const RefutationStep& step) {
  return step.method == RefutationStep::Method::kSearch;
}

}  // namespace

Cut cut_into_subproblems(Derivation& steps, int first, int count, const EngineOptions& options) {
  const Problem& problem = steps.back().problem;
  TreeSizeEstimate estimate({kSamplesPerSubproblem * count}, options.seed, options.stop);
  for (int step = first; step < std::ssize(steps); ++step) {
    if (!is_search(steps[step])) continue;
    ChainStep chain_step(problem, steps[step], options.switches, options.stop);
    options.stop.progress().begin_stage("surveying " + to_string(chain_step.problem()));
    if (steps[step].plan.empty())
      steps[step].plan = Planner(steps[step], options).choose_at_once(chain_step);
    chain_step.change_to(steps[step]);
    for (int tree = 0; tree < chain_step.trees(); ++tree)
      estimate.add(step, tree, chain_step.brancher(tree));
  }
  std::vector<Subproblem> subproblems;
  double work_before = 0;
  for (const auto& [step, position, work] : estimate.milestones()) {
    const bool starts_step = position.empty();
    if (!starts_step && work - work_before < estimate.work() / count) continue;
    if (!starts_step) subproblems.back().range.to = position;
    if (!subproblems.empty()) subproblems.back().work = work - work_before;
    subproblems.push_back({step, {position}});
    work_before = work;
  }
  subproblems.back().work = estimate.work() - work_before;
  return {subproblems, estimate.seconds()};
}

EngineResult search_subproblems(const Derivation& steps, std::span<const Subproblem> subproblems,
                                std::span<const std::filesystem::path> records,
                                const EngineOptions& options, std::uint64_t& nodes) {
  const Problem& problem = steps.back().problem;
  EngineResult result;
  std::optional<ChainStep> chain_step;
  std::vector<Checkpoint> done;
  assert(options.checkpoint && records.size() == subproblems.size());
  try {
    for (const auto& [step, range, work] : subproblems) {
      if (step >= std::ssize(steps) || !is_search(steps[step]))
        throw InputError("a stored piece names no step of this search");
      if (done.empty() || step != subproblems[done.size() - 1].step)
        chain_step.emplace(problem, steps[step], options.switches, options.stop);
      formats::Json kind{to_string(problem), order_json(options.switches), step, range.from,
                         range.to.value_or(Position())};
      if (steps[step].degree > 0)
        kind.push_back({to_string(steps[step].problem), steps[step].degree});
      if (steps[step].weights) kind.push_back("weights");
      if (!steps[step].plan.empty()) kind.push_back(steps[step].plan);
      Checkpoint checkpoint(*options.checkpoint,
                            fmt::format("piece-{:.12}", storage::digest(kind.dump())), range.from,
                            options.stop);
      result.queries = checkpoint.search(
          *chain_step, {.threads = options.threads, .range = range, .writes_record = true},
          options.stop, nodes);
      // The plan has a smaller problem only if it is refuted, or if its scheme extends.
      if (result.queries) return result;
      done.push_back(std::move(checkpoint));
    }
  } catch (const Stopped&) {
    // A subproblem that was quick has not been saved yet.
    for (Checkpoint& checkpoint : done) checkpoint.save();
    throw;
  }
  for (std::size_t index = 0; index < done.size(); ++index) done[index].copy_record(records[index]);
  return result;
}

}  // namespace bpds::exhaustive
