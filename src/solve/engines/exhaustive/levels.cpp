#include "solve/engines/exhaustive/levels.hpp"

namespace bpds::exhaustive {

void Levels::change_to(const Problem& problem, const Rules& rules, const PeelingPlan& plan) {
  branchers_.clear();
  problem_ = problem;
  rules_ = rules;
  plan_ = plan;
}

const Candidates& Levels::candidates_for(const Problem& level) {
  if (const auto known = candidates_.find(level.space); known != candidates_.end())
    return known->second;
  return candidates_
      .try_emplace(level.space, level, Layout(layout_.begin(), layout_.begin() + level.space),
                   stop_)
      .first->second;
}

const Brancher& Levels::operator[](std::size_t level) {
  while (branchers_.size() <= level) {
    const int degree = branchers_.size() < plan_.size() ? plan_[branchers_.size()] : 0;
    if (branchers_.empty()) {
      rules_.listed_degree = degree;
      branchers_.emplace_back(problem_, candidates_for(problem_), rules_);
      continue;
    }
    const Brancher& above = branchers_.back();
    branchers_.emplace_back(
        above, candidates_for(peeled(above.problem(), above.rules().listed_degree)), degree);
  }
  return branchers_[level];
}

}  // namespace bpds::exhaustive
