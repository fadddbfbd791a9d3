#include "solve/random_memories.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include <fmt/core.h>
#include <fmt/format.h>

#include "core/errors.hpp"
#include "core/limits.hpp"
#include "solvers/memory_sat.hpp"

namespace bpds::solve {

RandomMemoryFinder::RandomMemoryFinder(const RandomScheme& scheme, Budget budget)
    : scheme_(scheme), budget_(std::move(budget)), solver_(solvers::make_cadical({})) {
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
    budget_.require_running();
    encode::Literals answers;
    for (const WeightedTree& each : query) {
      answers.push_back(solvers::answer_literal(circuit, each.tree, bits));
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
  budget_.require_running();
  return solver_->solve(assumptions, budget_);
}

std::optional<Memory> RandomMemoryFinder::find(const Set& set, const Fraction& enough) {
  for (auto error = std::prev(std::upper_bound(errors_.begin(), errors_.end(), enough));
       error != errors_.end(); ++error) {
    if (can_reach(set, *error)) return solvers::memory_in_model(*solver_, scheme_.claim.space);
  }
  return std::nullopt;
}

}  // namespace bpds::solve
