// The formula for "a scheme exists". Some variables describe each element's query, and each set has
// variables for its memory. The clauses say that each query answers rightly on each memory, so a
// satisfying assignment is a scheme, and every scheme that obeys the symmetry breaks is one.
// docs/trust/encodings.md proves that the breaks lose no verdict.
#include "trusted/encode/cnf.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <stdexcept>

#include "trusted/encode/lemma_clauses.hpp"
#include "trusted/encode/memory_table.hpp"
#include "trusted/encode/tree_breaks.hpp"

namespace bpds::encode {

using Kind = Decoders::Kind;

Cnf::Cnf(const Formula& formula, ClauseSink& sink)
    : template_(formula.problem), switches_(formula.switches), circuit_(sink) {
  const Problem& problem = template_.problem;
  const bool has_table = lists_memories(formula);
  allocate_variables();
  if (!template_.has_queries && problem.universe > 0) circuit_.require({kFalse});
  for (const QueryVariables& query : variables_) {
    if (counts_ones(problem.decoders)) {
      needs_.push_back(constrain_count(query));
    } else {
      constrain_slots(query);
    }
  }
  if (template_.is(Kind::kThreeTable)) constrain_three_tables();
  if (switches_.tree_order && template_.is(Kind::kAny)) {
    order_trees(template_, variables_, circuit_);
  } else if (switches_.double_lex) {
    order_probe_matrix();
  }
  require_lemmas(formula, template_, variables_, circuit_);
  if (has_table) list_answers();
  if (switches_.room) require_room(template_, variables_, answers_, circuit_);
}

void Cnf::allocate_variables() {
  const Problem& problem = template_.problem;
  int flags = 0;
  if (template_.is(Kind::kAny)) flags = 1 << template_.depth;
  if (template_.is(Kind::kTable)) flags = template_.slots + 1;
  if (class_of(problem.decoders).has_threshold) flags = std::max(problem.probes - 1, 0);
  variables_.resize(problem.universe);
  for (QueryVariables& query : variables_) {
    for (int slot = 0; slot < template_.slots; ++slot)
      query.addresses.push_back(circuit_.fresh(problem.space));
    query.probes = circuit_.fresh(problem.space);
    query.flags = circuit_.fresh(flags);
  }
}

void Cnf::constrain_slots(const QueryVariables& query) {
  for (const Literals& address : query.addresses) {
    if (!has_idle_slots()) circuit_.require(address);
    circuit_.require_at_most_one(address);
  }
  for (int bit = 0; bit < template_.problem.space; ++bit) {
    Literals some_slot{-query.probes[bit]};
    for (const Literals& address : query.addresses) {
      circuit_.require({-address[bit], query.probes[bit]});
      some_slot.push_back(address[bit]);
    }
    circuit_.require(some_slot);
  }
  if (template_.is(Kind::kTable) || (template_.is(Kind::kAny) && switches_.ordered_probes))
    separate_slots(query);
  if (has_idle_slots()) empty_idle_slots(template_, query, circuit_);
}

/// No address comes twice on one path. Where the order of slots is free, addresses also increase.
void Cnf::separate_slots(const QueryVariables& query) {
  const bool increasing = template_.is(Kind::kAny) && !template_.is_tree;
  for (int slot = 1; slot < template_.slots; ++slot) {
    for (int above = slot; above > 0;) {
      above = template_.is_tree ? (above - 1) / 2 : above - 1;
      for (int bit = 0; bit < template_.problem.space; ++bit) {
        for (int later_bit = increasing ? 0 : bit; later_bit <= bit; ++later_bit) {
          circuit_.require({-query.addresses[above][bit], -query.addresses[slot][later_bit]});
        }
      }
      if (increasing) break;
    }
  }
}

void Cnf::constrain_three_tables() {
  for (int bit = 0; bit < template_.problem.space; ++bit) {
    const Literals table = circuit_.fresh(3);
    circuit_.require_exactly_one(table);
    for (const QueryVariables& query : variables_) {
      for (int slot = 0; slot < 3; ++slot)
        circuit_.require({-query.addresses[slot][bit], table[slot]});
    }
  }
}

Literals Cnf::constrain_count(const QueryVariables& query) {
  const int probes = template_.problem.probes;
  const bool has_threshold = template_.is(Kind::kMajority) || template_.is(Kind::kThreshold);
  if (probes == template_.problem.space && !has_threshold) return {};
  const Literals width = circuit_.count(query.probes, probes + 1);
  circuit_.require({-width[probes + 1]});
  Literals needs{kTrue};
  if (template_.is(Kind::kMajority)) {
    for (int bits = 2; bits <= probes; bits += 2) needs.push_back(width[bits]);
  }
  for (const Literal more : query.flags) {
    circuit_.require({-more, needs.back()});
    needs.push_back(more);
    circuit_.require({-more, width[needs.size()]});
  }
  return needs;
}

void Cnf::order_probe_matrix() {
  for (std::size_t element = 1; element < variables_.size(); ++element) {
    circuit_.require_lex_order(variables_[element - 1].probes, variables_[element].probes);
  }
  Literals previous;
  for (int bit = 0; bit < template_.problem.space; ++bit) {
    Literals column;
    for (const QueryVariables& query : variables_) column.push_back(query.probes[bit]);
    if (bit > 0) circuit_.require_lex_order(previous, column);
    previous = column;
  }
}

void Cnf::list_answers() {
  const int space = template_.problem.space;
  for (int element = 0; element < template_.problem.universe; ++element) {
    Literals& answers = answers_.emplace_back();
    for (int number = 0; number < 1 << space; ++number) {
      Literals memory;
      for (int bit = 0; bit < space; ++bit)
        memory.push_back((number >> bit & 1) != 0 ? kTrue : kFalse);
      if (counts_ones(template_.problem.decoders)) {
        answers.push_back(counting_answer(element, memory));
        continue;
      }
      Literals values;
      for (Literals ones : variables_[element].addresses) {
        for (int bit = 0; bit < space; ++bit) ones[bit] = circuit_.both(ones[bit], memory[bit]);
        values.push_back(circuit_.any_of(ones));
      }
      answers.push_back(circuit_.fresh());
      add_slot_answer(variables_[element], values, answers.back());
    }
  }
}

Literals Cnf::add_set(const Set& set) {
  const Problem& problem = template_.problem;
  const bool is_zeros = set.empty() && switches_.empty_zeros;
  if (switches_.memory_table && !is_zeros)
    return store_in_table(set, answers_, problem.space, circuit_);
  Literals memory = is_zeros ? Literals(problem.space, kFalse) : circuit_.fresh(problem.space);
  Literals members(problem.universe, kFalse);
  for (const int element : set) members[element] = kTrue;
  add_decoding(memory, members);
  return memory;
}

void Cnf::add_all_sets() {
  Set set;
  do {
    add_set(set);
  } while (next_set(set, template_.problem.universe, template_.problem.capacity));
}

void Cnf::add_decoding(std::span<const Literal> memory, std::span<const Literal> members) {
  for (int element = 0; element < template_.problem.universe; ++element) {
    if (counts_ones(template_.problem.decoders)) {
      circuit_.require_equal(counting_answer(element, memory), members[element]);
    } else {
      Literals values;
      for (const Literals& address : variables_[element].addresses)
        values.push_back(circuit_.select(address, memory));
      add_slot_answer(variables_[element], values, members[element]);
    }
  }
}

void Cnf::add_slot_answer(const QueryVariables& query, Literals values, Literal member) {
  if (template_.is(Kind::kTable)) {
    for (int slot = 0; slot < template_.slots; ++slot)
      values[slot] = circuit_.differ(values[slot], query.flags[slot]);
    member = circuit_.differ(member, query.flags.back());
  }
  for (int outcome = 0; outcome < 1 << template_.depth; ++outcome) {
    Literals elsewhere;
    for (int depth = 0; depth < template_.depth; ++depth) {
      const Literal value = values[template_.slot_at(depth, outcome)];
      elsewhere.push_back((outcome >> depth & 1) != 0 ? -value : value);
    }
    Literal answer = kFalse;
    if (template_.is(Kind::kAny)) {
      answer = query.flags[outcome];
    } else if (template_.fixed_answer(outcome)) {
      answer = kTrue;
    }
    for (const int sign : {1, -1}) {
      Literals clause = elsewhere;
      clause.insert(clause.end(), {sign * answer, -sign * member});
      circuit_.require(clause);
    }
  }
}

Literal Cnf::counting_answer(int element, std::span<const Literal> memory) {
  // The probed bits that are 0, for a conjunction, and otherwise those that are 1.
  Literals hits;
  for (int bit = 0; bit < template_.problem.space; ++bit) {
    hits.push_back(circuit_.both(variables_[element].probes[bit],
                                 template_.is(Kind::kAnd) ? -memory[bit] : memory[bit]));
  }
  switch (template_.problem.decoders.kind) {
    case Kind::kAnd:
      return -circuit_.any_of(hits);
    case Kind::kXor:
      return circuit_.parity(hits);
    case Kind::kMajority:
    case Kind::kThreshold: {
      const Literals& needs = needs_[element];
      const Literals ones = circuit_.count(hits, static_cast<int>(needs.size()));
      Literals shortfalls;
      for (std::size_t k = 0; k < needs.size(); ++k)
        shortfalls.push_back(circuit_.both(needs[k], -ones[k + 1]));
      return -circuit_.any_of(shortfalls);
    }
    case Kind::kAny:
    case Kind::kTable:
    case Kind::kThreeTable:
      break;
  }
  throw std::logic_error("this class has slots, and counts nothing");
}

}  // namespace bpds::encode
