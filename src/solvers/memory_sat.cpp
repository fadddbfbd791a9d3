// Variables 1..s are the memory, and the next U are the answers.
#include "solvers/memory_sat.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace bpds::solvers {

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

Memory memory_in_model(SatSolver& solver, int space) {
  Memory memory(space);
  for (int address = 0; address < space; ++address) memory[address] = solver.is_true(address + 1);
  return memory;
}

MemorySat::MemorySat(const std::vector<Query>& queries, int space, Budget budget)
    : space_(space),
      budget_(std::move(budget)),
      solver_(make_cadical({})),
      universe_(queries.size()) {
  std::iota(universe_.begin(), universe_.end(), 0);
  encode::Circuit circuit(*solver_);
  const auto bits = circuit.fresh(space);
  const auto answers = circuit.fresh(static_cast<int>(queries.size()));
  for (const int element : universe_) {
    budget_.require_running();
    circuit.require_equal(answers[element], answer_literal(circuit, queries[element], bits));
  }
}

Literal MemorySat::wanted(const Set& set, int element) const {
  return (space_ + 1 + element) * (std::ranges::binary_search(set, element) ? 1 : -1);
}

bool MemorySat::can_answer(const Set& set, const Set& elements) {
  budget_.require_running();
  encode::Literals assumptions;
  for (const int element : elements) assumptions.push_back(wanted(set, element));
  return solver_->solve(assumptions, budget_);
}

std::optional<Memory> MemorySat::find(const Set& set) {
  if (!can_answer(set, universe_)) return std::nullopt;
  return memory_in_model(*solver_, space_);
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

}  // namespace bpds::solvers
