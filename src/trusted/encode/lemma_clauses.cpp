// Three rules of the search, as clauses. docs/trust/search.md proves that every scheme obeys them:
// room always, and the other two once their premise is refuted. They only add clauses, so a
// satisfying assignment is a scheme whether or not a premise is true.
#include "trusted/encode/lemma_clauses.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "trusted/problem/sets.hpp"

namespace bpds::encode {
namespace {

/// Unless a literal of `unless` is true, the values at the depths in `mask` add up to 0 on some
/// rejecting outcome, and to 1 on another.
void require_both_sums(const QueryVariables& query, unsigned mask, const Literals& unless,
                       Circuit& circuit) {
  for (const int sum : {0, 1}) {
    Literals clause = unless;
    for (unsigned outcome = 0; outcome < query.flags.size(); ++outcome) {
      if (std::popcount(outcome & mask) % 2 == sum) clause.push_back(-query.flags[outcome]);
    }
    circuit.require(clause);
  }
}

/// In a tree, this sees only the first probe, and the second if both its slots have one address.
void forbid_pinning(const QueryTemplate& shape, const QueryVariables& query, Circuit& circuit) {
  for (int slot = 0; slot < (shape.is_tree ? std::min(shape.depth, 1) : shape.depth); ++slot) {
    require_both_sums(query, 1U << slot, {}, circuit);
    for (int other = 0; other < slot; ++other)
      require_both_sums(query, 1U << slot | 1U << other, {}, circuit);
  }
  for (int bit = 0; shape.is_tree && shape.depth > 1 && bit < shape.problem.space; ++bit) {
    for (const unsigned mask : {2U, 3U})
      require_both_sums(query, mask, {-query.addresses[1][bit], -query.addresses[2][bit]}, circuit);
  }
}

std::int64_t sets_within(int universe, int capacity) {
  return capacity < 0 ? 0 : count_sets(universe, capacity);
}

/// Where no path repeats an address, each outcome stands for 2^(s - q) memories.
void require_enough_outcomes(const Problem& problem, const QueryVariables& query,
                             Circuit& circuit) {
  for (const int sign : {1, -1}) {
    const std::int64_t sets =
        sets_within(problem.universe - 1, problem.capacity - (sign > 0 ? 1 : 0));
    Literals flags;
    for (const Literal flag : query.flags) flags.push_back(sign * flag);
    circuit.require_at_least(flags, ((sets - 1) >> (problem.space - problem.probes)) + 1);
  }
}

Literals intersection(Literals memories, const Literals& answers, int sign, Circuit& circuit) {
  for (std::size_t memory = 0; memory < memories.size(); ++memory)
    memories[memory] = circuit.both(memories[memory], sign * answers[memory]);
  return memories;
}

}  // namespace

void require_lemmas(const Formula& formula, const QueryTemplate& shape,
                    std::span<const QueryVariables> queries, Circuit& circuit) {
  for (const QueryVariables& query : queries) {
    if (formula.pinned_bit && shape.is(Decoders::Kind::kAny)) forbid_pinning(shape, query, circuit);
  }
  for (int bit = 0; formula.degree > 0 && bit < shape.problem.space; ++bit) {
    Literals readers;
    for (const QueryVariables& query : queries) readers.push_back(query.probes[bit]);
    circuit.require_at_least(readers, formula.degree);
  }
}

/// It counts only the fibres of the empty set and of singletons. Larger ones do not pay for their
/// clauses.
void require_room(const QueryTemplate& shape, std::span<const QueryVariables> queries,
                  std::span<const Literals> answers, Circuit& circuit) {
  const Problem& problem = shape.problem;
  // The fibres of the empty set and of each singleton, among the elements so far.
  Literals rejected(std::size_t{1} << problem.space, kTrue);
  std::vector<Literals> singletons;
  for (int element = 0; element < problem.universe; ++element) {
    if (shape.is(Decoders::Kind::kAny)) require_enough_outcomes(problem, queries[element], circuit);
    const int missing = problem.universe - element - 1;
    if (missing == 0) break;
    // For n = 1 such a fibre needs one memory, and the clauses of its set say so.
    if (problem.capacity > 1) {
      for (Literals& fibre : singletons) fibre = intersection(fibre, answers[element], -1, circuit);
      singletons.push_back(intersection(rejected, answers[element], 1, circuit));
    }
    rejected = intersection(rejected, answers[element], -1, circuit);
    circuit.require_at_least(rejected, sets_within(missing, problem.capacity));
    for (const Literals& fibre : singletons)
      circuit.require_at_least(fibre, sets_within(missing, problem.capacity - 1));
  }
}

}  // namespace bpds::encode
