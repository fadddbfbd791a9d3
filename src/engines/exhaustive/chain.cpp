// The chain of smaller problems behind a search.
//
// If (P, s-1) is impossible, then each bit of a scheme for (U, s) has at least U - P + 1 readers,
// and for P < U no query pins a bit. Both shrink the tree a great deal, and the more the smaller P
// is. So each space gets as small a refuted U as can be had, from the counting bound up.
//
// In the class `any`, a scheme for (U-1, s-1) would give one for (U, s). So a search on this
// diagonal may assume its premise, which then has to be refuted in turn.
#include "engines/exhaustive/chain.hpp"

#include <algorithm>

#include "engines/engine.hpp"
#include "engines/exhaustive/chain_step.hpp"
#include "problem/sets.hpp"

namespace bpds::exhaustive {
namespace {

bool has_premise(const RefutationStep& step) { return step.pinned_bit || step.degree > 0; }

}  // namespace

Chain::Chain(const Problem& problem, const Switches& switches) : problem_(problem) {
  links_.resize(problem.space + 1);
  const Problem normal = normalised(problem);
  const bool is_any = problem.decoders == Decoders{};
  if (normal.capacity == 0 || normal.probes == 0 || sets_outnumber_memories(problem) ||
      (is_any && problem.universe <= problem.space))
    return;
  uses_pinning_ = switches.pinned_bits && is_any;
  uses_degree_ = switches.degree;
  assumes_diagonal_ = is_any && (uses_pinning_ || uses_degree_);
  if (assumes_diagonal_) note_scheme(0, 0);
  for (int space = 0; space < problem.space; ++space) {
    for (int universe = diagonal(space);
         universe > 0 && sets_outnumber_memories(at(universe, space)); --universe) {
      links_[space].refuted = {RefutationStep::Method::kCounting, at(universe, space)};
      if (!uses_degree_) break;
    }
  }
}

Problem Chain::at(int universe, int space) const {
  Problem problem = problem_;
  problem.universe = universe;
  problem.space = space;
  return problem;
}

std::optional<int> Chain::goal() const {
  int space = problem_.space;
  for (; links_[space].refuted; --space) {
    if (!has_premise(*links_[space].refuted)) return std::nullopt;
  }
  return space;
}

/// With the strongest lemmas that the link below allows.
RefutationStep Chain::step_for(int universe, int space) const {
  RefutationStep step = plain_step(at(universe, space));
  if (space == 0) return step;
  const auto& below = links_[space - 1].refuted;
  const bool is_assumed = assumes_diagonal_ && universe == diagonal(space);
  const int premise = below ? below->problem.universe : is_assumed ? universe - 1 : universe;
  if (premise >= universe) return step;
  step.pinned_bit = uses_pinning_;
  step.degree = uses_degree_ ? universe - premise + 1 : 0;
  return step;
}

std::optional<RefutationStep> Chain::next_step(int space) const {
  if (!goal() || space > goal()) return std::nullopt;
  if (space == problem_.space) return step_for(problem_.universe, space);
  const Link& link = links_[space];
  if (!uses_degree_ && (link.refuted || !assumes_diagonal_)) return std::nullopt;
  int universe = link.refuted ? link.refuted->problem.universe - 1 : diagonal(space);
  const bool is_owed = assumes_diagonal_ && !link.refuted;
  if (universe <= link.stored && !is_owed) return std::nullopt;
  // Where the bits need more reads than the queries have, the root closes at once.
  const int widest = widest_query(at(universe, space)).value_or(0);
  while (universe > 1 && step_for(universe - 1, space).degree * space > (universe - 1) * widest)
    --universe;
  RefutationStep step = step_for(universe, space);
  // In the class `any`, a search without a premise is far harder than finding one.
  if (assumes_diagonal_ && !has_premise(step)) return std::nullopt;
  return step;
}

bool Chain::extends(const RefutationStep& step) const {
  return step.problem == problem_ ||
         (assumes_diagonal_ && step.problem.universe == diagonal(step.problem.space));
}

void Chain::note_refuted(const RefutationStep& step) { links_[step.problem.space].refuted = step; }

void Chain::note_scheme(int space, int universe) {
  for (; space < problem_.space; ++space) {
    links_[space].stored = std::max(links_[space].stored, universe);
    if (assumes_diagonal_) ++universe;
  }
}

void Chain::cite(const std::function<bool(const Problem&)>& can_refute) {
  for (int space = 0; uses_degree_ && space < problem_.space; ++space) {
    auto& refuted = links_[space].refuted;
    for (int universe = refuted ? refuted->problem.universe - 1 : diagonal(space);
         universe > 0 && can_refute(at(universe, space)); --universe)
      refuted = cited_step(at(universe, space));
  }
}

Derivation Chain::derivation() const {
  Derivation steps;
  for (int space = problem_.space; steps.empty() || has_premise(steps.back()); --space)
    steps.push_back(links_[space].refuted.value_or(step_for(diagonal(space), space)));
  std::ranges::reverse(steps);
  for (int index = 1; index < std::ssize(steps); ++index) steps[index].premise = index - 1;
  return steps;
}

}  // namespace bpds::exhaustive
