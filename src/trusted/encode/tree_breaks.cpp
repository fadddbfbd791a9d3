// The symmetry breaks of encoding 2, for the class `any`.
//
// Write each query as a row: its count of accepting outcomes, its addresses, and its answers. Among
// all ways to name the elements and bits and to write the queries, take the one whose rows, read as
// one binary number, are largest. Each clause here forbids a pattern that one swap would make
// larger, so that way satisfies them all. docs/trust/encodings.md has the details.
#include "trusted/encode/tree_breaks.hpp"

#include <algorithm>
#include <vector>

namespace bpds::encode {
namespace {

constexpr int kMostCountedOutcomes = 8;

/// Whether the outcomes that agree with `outcome` in their first `depth` values all give `answer`.
Literal is_constant(const QueryVariables& query, int outcome, int depth, bool answer,
                    Circuit& circuit) {
  Literals flags;
  for (; outcome < std::ssize(query.flags); outcome += 1 << depth)
    flags.push_back(answer ? query.flags[outcome] : -query.flags[outcome]);
  return circuit.all_of(flags);
}

/// Two probes in a row commute if each has a side with the same constant answer, as in "a and b".
void order_commuting_probes(const QueryTemplate& shape, const QueryVariables& query,
                            Circuit& circuit) {
  for (int depth = 1; depth < shape.depth; ++depth) {
    for (int outcome = 0; outcome < 1 << depth; ++outcome) {
      const Literals& upper = query.addresses[shape.slot_at(depth - 1, outcome)];
      const Literals& lower = query.addresses[shape.slot_at(depth, outcome)];
      for (const bool answer : {false, true}) {
        const Literal beside =
            is_constant(query, outcome ^ 1 << (depth - 1), depth, answer, circuit);
        const Literal zero = is_constant(query, outcome, depth + 1, answer, circuit);
        const Literal one = is_constant(query, outcome | 1 << depth, depth + 1, answer, circuit);
        const Literal commute = circuit.both(beside, circuit.either(zero, one));
        for (int bit = 0; bit < shape.problem.space; ++bit) {
          Literals clause{-commute, -lower[bit]};
          clause.insert(clause.end(), upper.begin(), upper.begin() + bit);
          circuit.require(clause);
        }
      }
    }
  }
}

Literals row_of(const QueryVariables& query, Circuit& circuit) {
  Literals row = circuit.count(
      query.flags, std::min(static_cast<int>(query.flags.size()), kMostCountedOutcomes));
  for (const Literals& address : query.addresses)
    row.insert(row.end(), address.begin(), address.end());
  row.insert(row.end(), query.flags.begin(), query.flags.end());
  row.erase(row.begin());
  return row;
}

}  // namespace

void empty_idle_slots(const QueryTemplate& shape, const QueryVariables& query, Circuit& circuit) {
  Literal previous = kTrue;
  for (int slot = 0; slot < shape.slots; ++slot) {
    const std::vector<int> outcomes = shape.outcomes_through(slot);
    Literals changes;
    for (const int outcome : outcomes) {
      const int other = shape.is_tree ? outcomes[0] : outcome & ~(1 << slot);
      if (other != outcome)
        changes.push_back(circuit.differ(query.flags[other], query.flags[outcome]));
    }
    const Literal is_used = circuit.any_of(query.addresses[slot]);
    circuit.require_equal(is_used, circuit.any_of(changes));
    if (!shape.is_tree) circuit.require({-is_used, previous});
    previous = is_used;
  }
}

void order_trees(const QueryTemplate& shape, std::span<const QueryVariables> queries,
                 Circuit& circuit) {
  Literals seen(shape.problem.space, kFalse);
  Literals previous;
  for (const QueryVariables& query : queries) {
    if (shape.is_tree) order_commuting_probes(shape, query, circuit);
    for (const Literals& address : query.addresses) {
      for (int bit = 1; bit < shape.problem.space; ++bit)
        circuit.require({-address[bit], seen[bit - 1]});
      for (int bit = 0; bit < shape.problem.space; ++bit)
        seen[bit] = circuit.either(seen[bit], address[bit]);
    }
    const Literals row = row_of(query, circuit);
    if (!previous.empty()) circuit.require_lex_order(previous, row);
    previous = row;
  }
}

}  // namespace bpds::encode
