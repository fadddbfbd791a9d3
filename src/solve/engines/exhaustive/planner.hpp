#pragma once

#include <cstdint>
#include <vector>

#include "solve/engines/engine.hpp"
#include "solve/engines/exhaustive/chain_step.hpp"
#include "support/schedule/timings.hpp"

namespace bpds::exhaustive {

/// Whether the planner would consider any plan but the direct search.
bool may_peel(const Problem& problem, const Switches& switches);

/// Chooses how one step is peeled. The same seed gives the same plan, whatever the machine's speed.
class Planner {
 public:
  Planner(RefutationStep step, const EngineOptions& options);

  /// It changes `search` to other plans. After a while it throws Stopped, so that other work gets a
  /// turn. The next call keeps the samples that are whole, and takes longer.
  PeelingPlan choose(ChainStep& search);
  PeelingPlan choose_at_once(ChainStep& search);

 private:
  struct Sample {
    PeelingPlan plan;
    /// If the sampling gave up, only what it had seen.
    double work = 0;
    bool is_whole = true;
    double cost = 0;
  };

  [[nodiscard]] PeelingPlan completed(PeelingPlan plan) const;
  /// With another degree at one level, and the rule of thumb below it. Empty if there is none.
  [[nodiscard]] PeelingPlan neighbour(PeelingPlan plan, std::size_t level, int change) const;
  Sample sample_of(const PeelingPlan& plan, double most_work, double most_cost, ChainStep& search,
                   const StopToken& stop);
  PeelingPlan refined(Sample best, ChainStep& search, const StopToken& stop);

  PeelingPlan best_plan(ChainStep& search, const StopToken& stop);

  RefutationStep step_;
  Problem problem_;
  bool may_peel_;
  std::uint32_t seed_;
  StopToken stop_;
  double seconds_ = schedule::kPlanningSeconds;
  double resolution_ = 0;
  /// In the order in which they were taken, which is the same after a stop.
  std::vector<Sample> samples_;
  std::size_t next_sample_ = 0;
};

}  // namespace bpds::exhaustive
