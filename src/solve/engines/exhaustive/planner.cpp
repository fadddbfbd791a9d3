// Chooses the plan of peeling by sampling. It starts from a rule of thumb: peel the first level at
// a degree that no scheme can have, and each other one just below its average degree. That plan is
// held against the direct search. Then each level in turn tries a degree more or less, for as long
// as the sampling has cost little beside the search itself. No verdict rests on the plan.
#include "solve/engines/exhaustive/planner.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "solve/engines/exhaustive/tree_size_estimate.hpp"
#include "support/schedule/time_slice.hpp"

namespace bpds::exhaustive {
namespace {

/// A level with so few queries or bits is listed whole.
constexpr int kLastLevelQueries = 6;
constexpr int kLastLevelBits = 5;
/// Wider queries may be allowed, but the largest families of these sizes seldom have them.
constexpr int kMostUsualReads = 4;
/// In the units of TreeSizeEstimate, of which a second has some millions. A direct search of
/// less work is over before the levels would be set up.
constexpr double kLeastPeeledWork = 60'000;
/// What a sample may cost, at each attempt until it is whole.
constexpr std::array kSampleCosts{500e3, 4e6};
/// Further samples may cost this share of the best estimate, up to a limit.
constexpr double kSamplingShare = 0.04;
constexpr double kMostSamplingCost = 100e6;
/// A long search can afford finer samples, and loses more by a wrong plan.
constexpr double kCoarseResolution = 3;
constexpr double kFineResolution = 48;
constexpr double kLongWork = 200e6;
constexpr double kFirstPlanSamples = 2;
/// A plan must seem so much better to replace another, as the samples are small.
constexpr double kClearGain = 0.75;

double budget_beside(double work) { return std::min(kSamplingShare * work, kMostSamplingCost); }

bool is_last_level(const Problem& level) {
  return level.universe <= kLastLevelQueries || level.space <= kLastLevelBits;
}

}  // namespace

bool may_peel(const Problem& problem, const Switches& switches) {
  const Problem searched = with_distinct_queries(problem);
  return switches.peeling && switches.degree && !layouts_of(searched).empty() &&
         !is_last_level(searched);
}

Planner::Planner(RefutationStep step, const EngineOptions& options)
    : step_(std::move(step)),
      problem_(with_distinct_queries(step_.problem)),
      may_peel_(may_peel(problem_, options.switches)),
      seed_(options.seed),
      stop_(options.stop) {}

PeelingPlan Planner::completed(PeelingPlan plan) const {
  Problem level = problem_;
  for (std::size_t at = 0; !is_last_level(level); level = peeled(level, plan[at++])) {
    const int reads = std::min(widest_query(level).value_or(0), kMostUsualReads) * level.universe;
    if (at == plan.size())
      plan.push_back(at == 0 ? reads / level.space + 1 : (reads - 1) / level.space);
    plan[at] = std::clamp(plan[at], 2, level.universe - kLastLevelQueries / 2);
  }
  return plan;
}

Planner::Sample Planner::sample_of(const PeelingPlan& plan, double most_work, double most_cost,
                                   ChainStep& search, const StopToken& stop) {
  if (next_sample_ < samples_.size()) return samples_[next_sample_++];
  step_.plan = plan;
  search.change_to(step_);
  TreeSizeEstimate estimate({resolution_, kFirstPlanSamples, most_work, most_cost}, seed_, stop);
  // The middle layout stands for all.
  const int first = search.trees() / search.levels() / 2 * search.levels();
  bool is_whole = true;
  try {
    for (int level = 0; level < search.levels(); ++level)
      estimate.add(0, level, search.brancher(first + level));
  } catch (const TreeSizeEstimate::PastLimit&) {
    is_whole = false;
  }
  ++next_sample_;
  return samples_.emplace_back(Sample{plan, estimate.work(), is_whole, estimate.sampled_work()});
}

PeelingPlan Planner::neighbour(PeelingPlan plan, std::size_t level, int change) const {
  // The direct search is peeling at the degree that every bit has by the premise.
  if (plan.empty() && change < 0) return plan;
  if (plan.empty()) plan = {std::max(step_.degree, 1)};
  plan.resize(level + 1);
  plan.back() += change;
  return plan.front() <= step_.degree ? PeelingPlan() : completed(plan);
}

PeelingPlan Planner::refined(Sample best, ChainStep& search, const StopToken& stop) {
  double spent = 0;
  for (std::size_t level = 0; level < std::max<std::size_t>(best.plan.size(), 1); ++level) {
    for (const int change : {-1, 1}) {
      while (spent + best.cost < budget_beside(best.work)) {
        const PeelingPlan other = neighbour(best.plan, level, change);
        if (other.empty() || other == best.plan) break;
        const Sample sample = sample_of(other, kClearGain * best.work,
                                        budget_beside(best.work) - spent, search, stop);
        spent += sample.cost;
        if (!sample.is_whole) break;
        best = sample;
      }
    }
  }
  return best.plan;
}

PeelingPlan Planner::best_plan(ChainStep& search, const StopToken& stop) {
  next_sample_ = 0;
  resolution_ = kCoarseResolution;
  if (sample_of({}, kLeastPeeledWork, kLeastPeeledWork, search, stop).is_whole) return {};
  // Weights leave little for peeling to gain.
  PeelingPlan likely = completed({});
  PeelingPlan other;
  if (step_.weights) std::swap(likely, other);
  for (const double cost : kSampleCosts) {
    Sample first = sample_of(likely, HUGE_VAL, cost, search, stop);
    if (!first.is_whole) continue;
    if (first.work > kLongWork) {
      resolution_ = kFineResolution;
      first = sample_of(likely, HUGE_VAL, kMostSamplingCost, search, stop);
    }
    const Sample second = sample_of(other, first.work, budget_beside(first.work), search, stop);
    return refined(second.is_whole ? second : first, search, stop);
  }
  return likely;
}

PeelingPlan Planner::choose(ChainStep& search) {
  if (!may_peel_) return {};
  const TimeSlice slice(stop_, std::exchange(seconds_, schedule::kPlanningFactor * seconds_));
  return best_plan(search, slice.stop());
}

PeelingPlan Planner::choose_at_once(ChainStep& search) {
  seconds_ = HUGE_VAL;
  return choose(search);
}

}  // namespace bpds::exhaustive
