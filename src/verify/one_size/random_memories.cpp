// Finds the memory on which randomized queries err least. A counter for each element says how many
// of its trees answer yes, so a bound on the error is a set of assumptions for a SAT solver. The
// error has finitely many values, which are tried in order.
#include "verify/one_size/random_memories.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "support/backends/memory_sat.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::verify {

RandomMemoryFinder::RandomMemoryFinder(const RandomScheme& scheme, StopToken stop)
    : scheme_(scheme), stop_(std::move(stop)), solver_(backends::make_cadical({})) {
  double clauses = 0;
  for (const RandomQuery& query : scheme.queries)
    clauses += 3.0 * static_cast<double>(query.size() * query.size());
  if (clauses > limits::kFormulaClauses) {
    throw TooLarge(
        fmt::format("finding the memories takes about {:.3g} clauses, and the limit is {}", clauses,
                    limits::kFormulaClauses));
  }
  encode::Circuit circuit(*solver_);
  const auto bits = circuit.fresh(scheme.claim.space);
  std::set<Fraction> errors{0};
  for (const RandomQuery& query : scheme.queries) {
    stop_.throw_if_requested();
    encode::Literals answers;
    for (const WeightedTree& each : query) {
      answers.push_back(backends::answer_literal(circuit, each.tree, bits));
      errors.insert(fraction(answers.size(), query.size()));
    }
    yes_counts_.push_back(circuit.count(answers, static_cast<int>(answers.size()) + 1));
  }
  errors_.assign(errors.begin(), errors.end());
}

bool RandomMemoryFinder::can_reach(const Set& set, const Fraction& error) {
  encode::Literals assumptions;
  for (int element = 0; element < scheme_.claim.universe; ++element) {
    const bool member = std::ranges::binary_search(set, element);
    const auto trees = std::ssize(scheme_.queries[element]);
    const auto wrong = scheme_.error.may_err(member)
                           ? mpz_class(error.get_num() * trees / error.get_den()).get_si()
                           : 0;
    const encode::Literal needed =
        member ? yes_counts_[element][trees - wrong] : -yes_counts_[element][wrong + 1];
    if (needed == encode::kFalse) return false;
    if (needed != encode::kTrue) assumptions.push_back(needed);
  }
  stop_.throw_if_requested();
  return solver_->solve(assumptions, stop_);
}

std::optional<Memory> RandomMemoryFinder::find(const Set& set, const Fraction& enough) {
  for (auto error = std::prev(std::upper_bound(errors_.begin(), errors_.end(), enough));
       error != errors_.end(); ++error) {
    if (can_reach(set, *error))
      return backends::memory_in_assignment(*solver_, scheme_.claim.space);
  }
  return std::nullopt;
}

}  // namespace bpds::verify
