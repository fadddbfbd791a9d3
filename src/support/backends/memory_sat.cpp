// Finds a set's memory with an incremental SAT solver. Variables 1..s are the memory, and the next
// U are the answers, so a set is just a choice of assumptions. A minimal conflict comes from
// leaving out each failed assumption in turn.
#include "support/backends/memory_sat.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <utility>

namespace bpds::backends {

using encode::Literal;

Literal answer_literal(encode::Circuit& circuit, const Query& query, const encode::Literals& bits) {
  encode::Literals below{encode::kFalse, encode::kTrue};
  for (const auto& [probe, zero, one] : query.nodes) {
    const Literal bit = bits[probe];
    if (zero + one == Query::kFalse + Query::kTrue) {
      below.push_back(one == Query::kTrue ? bit : -bit);
    } else {
      below.push_back(circuit.select(std::array{-bit, bit}, std::array{below[zero], below[one]}));
    }
  }
  return below[query.root];
}

Memory memory_in_assignment(SatSolver& solver, int space) {
  Memory memory(space);
  for (int address = 0; address < space; ++address) memory[address] = solver.is_true(address + 1);
  return memory;
}

MemorySat::MemorySat(const Queries& queries, int space, StopToken stop)
    : space_(space), stop_(std::move(stop)), solver_(make_cadical({})), universe_(queries.size()) {
  std::iota(universe_.begin(), universe_.end(), 0);
  encode::Circuit circuit(*solver_);
  const auto bits = circuit.fresh(space);
  const auto answers = circuit.fresh(static_cast<int>(queries.size()));
  for (const int element : universe_) {
    stop_.throw_if_requested();
    circuit.require_equal(answers[element], answer_literal(circuit, queries[element], bits));
  }
}

Literal MemorySat::wanted(const Set& set, int element) const {
  return (space_ + 1 + element) * (std::ranges::binary_search(set, element) ? 1 : -1);
}

bool MemorySat::can_answer(const Set& set, const Set& elements) {
  stop_.throw_if_requested();
  encode::Literals assumptions;
  for (const int element : elements) assumptions.push_back(wanted(set, element));
  return solver_->solve(assumptions, stop_);
}

std::optional<Memory> MemorySat::find(const Set& set) {
  if (!can_answer(set, universe_)) return std::nullopt;
  return memory_in_assignment(*solver_, space_);
}

Set MemorySat::minimal_conflict(const Set& set) {
  Set conflict = universe_;
  if (can_answer(set, conflict)) return {};
  std::erase_if(conflict, [&](int element) { return !solver_->was_needed(wanted(set, element)); });
  for (const int element : Set(conflict)) {
    Set others = conflict;
    if (std::erase(others, element) == 0 || can_answer(set, others)) continue;
    std::erase_if(others, [&](int other) { return !solver_->was_needed(wanted(set, other)); });
    conflict = others;
  }
  return conflict;
}

}  // namespace bpds::backends
