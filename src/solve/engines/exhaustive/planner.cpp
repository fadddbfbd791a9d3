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
/// In the units of TreeSizeEstimate, of which a second has about half a million. A direct search of
/// less work is over before the levels would be set up.
constexpr double kLeastPeeledWork = 60'000;
/// What a sample may cost, at each attempt until one of the two is whole.
constexpr std::array kSampleCosts{25e3, 500e3, 4e6};
/// Further samples may cost this share of the best estimate.
constexpr double kSamplingShare = 0.04;
constexpr double kPlanResolution = 3;
constexpr double kFirstPlanSamples = 2;
/// A plan must seem so much better to replace another, as the samples are small.
constexpr double kClearGain = 0.75;

bool is_last_level(const Problem& level) {
  return level.universe <= kLastLevelQueries || level.space <= kLastLevelBits;
}

}  // namespace

Planner::Planner(RefutationStep step, const EngineOptions& options)
    : step_(std::move(step)),
      problem_(with_distinct_queries(step_.problem)),
      may_peel_(options.switches.peeling && options.switches.degree &&
                !layouts_of(problem_).empty() && !is_last_level(problem_)),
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
  TreeSizeEstimate estimate({kPlanResolution, kFirstPlanSamples, most_work, most_cost}, seed_,
                            stop);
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

PeelingPlan Planner::refined(Sample best, ChainStep& search, const StopToken& stop) {
  double spent = 0;
  for (std::size_t level = 0; level < best.plan.size(); ++level) {
    for (const int change : {-1, 1}) {
      while (spent + best.cost < std::min(kSamplingShare * best.work, kSampleCosts.back())) {
        PeelingPlan other(best.plan.begin(),
                          best.plan.begin() + static_cast<std::ptrdiff_t>(level) + 1);
        other.back() += change;
        other = completed(other);
        if (other == best.plan) break;
        const Sample sample = sample_of(other, kClearGain * best.work, 2 * best.cost, search, stop);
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
  const auto against = [&](const Sample& whole, const PeelingPlan& plan) {
    return sample_of(plan, whole.work, std::min(kSamplingShare * whole.work, kSampleCosts.back()),
                     search, stop);
  };
  const PeelingPlan first = completed({});
  for (const double cost : kSampleCosts) {
    // The first attempt keeps a small search from listing the other levels.
    if (cost == kSampleCosts.front() || step_.weights) {
      const Sample direct = sample_of({}, HUGE_VAL, cost, search, stop);
      if (direct.is_whole && direct.work < kLeastPeeledWork) return {};
      if (direct.is_whole) {
        const Sample peeling = against(direct, first);
        return peeling.is_whole ? refined(peeling, search, stop) : PeelingPlan();
      }
      continue;
    }
    const Sample peeling = sample_of(first, HUGE_VAL, cost, search, stop);
    if (peeling.is_whole)
      return against(peeling, {}).is_whole ? PeelingPlan() : refined(peeling, search, stop);
  }
  return step_.weights ? PeelingPlan() : first;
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
