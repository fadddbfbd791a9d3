// Memories by their numbers instead of by their bits. All sets then speak of the same answers, so
// what a solver learns about a query on one memory serves every set.
#include "trusted/encode/memory_table.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::encode {

double table_clauses(const Problem& problem) {
  const Problem normal = normalised(problem);
  const auto sets = static_cast<double>(count_sets(normal.universe, normal.capacity));
  const double for_an_answer = (normal.space + 2.0) * std::exp2(normal.probes);
  return std::exp2(normal.space) * (normal.universe + 1.0) *
         ((normal.capacity + 1.0) * sets + for_an_answer);
}

bool lists_memories(const Formula& formula) {
  if (!formula.switches.room && !formula.switches.memory_table) return false;
  if (const double clauses = table_clauses(formula.problem); clauses > limits::kFormulaClauses) {
    throw TooLarge(
        fmt::format("a table of all memories would have about {:.3g} clauses, and its limit is {}",
                    clauses, limits::kFormulaClauses));
  }
  return true;
}

Literals store_in_table(const Set& set, std::span<const Literals> answers, int space,
                        Circuit& circuit) {
  Literals stores = circuit.fresh(1 << space);
  circuit.require(stores);
  for (int element = 0; element < std::ssize(answers); ++element) {
    const int sign = std::ranges::binary_search(set, element) ? 1 : -1;
    for (int memory = 0; memory < 1 << space; ++memory)
      circuit.require({-stores[memory], sign * answers[element][memory]});
  }
  return stores;
}

}  // namespace bpds::encode
