// The chain of smaller problems behind a search.
//
// If (P, s-1) is impossible, then each bit of a scheme for (U, s) has at least U - P + 1 readers,
// and for P < U no query pins a bit. Both shrink the tree a great deal, and the more the smaller P
// is. In the class `any`, a scheme for (U-1, s-1) would give one for (U, s). So a search may assume
// that this problem on its diagonal is impossible, which then has to be shown in turn.
#include "solve/engines/exhaustive/chain.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "solve/engines/exhaustive/weights.hpp"
#include "support/problem/derivations.hpp"
#include "trusted/problem/sets.hpp"

namespace bpds::exhaustive {

Problem resized(Problem problem, int universe, int space) {
  problem.universe = universe;
  problem.space = space;
  return problem;
}

bool takes_premise(const Problem& problem, const Switches& switches) {
  const Problem normal = normalised(problem);
  const bool is_any = problem.decoders == Decoders{};
  return (switches.degree || (is_any && switches.pinned_bits)) && normal.capacity > 0 &&
         normal.probes > 0 && !sets_outnumber_memories(problem) &&
         !(is_any && problem.universe <= problem.space);
}

bool assumes_diagonal(const Problem& problem, const Switches& switches) {
  return problem.decoders == Decoders{} && takes_premise(problem, switches);
}

RefutationStep search_step(const Problem& problem, const Switches& switches,
                           std::optional<int> refuted) {
  RefutationStep step{.method = RefutationStep::Method::kSearch,
                      .problem = problem,
                      .evidence = fmt::format("search-{}.bin", problem.space),
                      // The first order has neither the degree rule nor weights.
                      .weights = switches.weights && switches.degree && has_weights(problem)};
  if (!refuted || *refuted >= problem.universe) return step;
  step.pinned_bit = switches.pinned_bits && problem.decoders == Decoders{};
  step.degree = switches.degree ? problem.universe - *refuted + 1 : 0;
  return step;
}

std::optional<Problem> premise_of(const RefutationStep& step) {
  if (!step.pinned_bit && step.degree == 0) return std::nullopt;
  return resized(step.problem, step.problem.universe - std::max(step.degree - 1, 1),
                 step.problem.space - 1);
}

Derivation diagonal_chain(const Problem& problem, const Switches& switches) {
  const auto is_counted = [&](int universe) {
    return universe > 0 && sets_outnumber_memories(resized(problem, universe, problem.space - 1));
  };
  int refuted = problem.universe - 1;
  if (!takes_premise(problem, switches) ||
      !(is_counted(refuted) || assumes_diagonal(problem, switches)))
    return {search_step(problem, switches, std::nullopt)};
  while (switches.degree && is_counted(refuted - 1)) --refuted;
  const Problem premise = resized(problem, refuted, problem.space - 1);
  const RefutationStep counting{RefutationStep::Method::kCounting, premise};
  Derivation steps =
      is_counted(refuted) ? Derivation(1, counting) : diagonal_chain(premise, switches);
  extend(steps, search_step(problem, switches, refuted));
  return steps;
}

}  // namespace bpds::exhaustive
