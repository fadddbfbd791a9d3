#pragma once

#include <span>

#include "trusted/encode/circuit.hpp"
#include "trusted/problem/refutation.hpp"
#include "trusted/problem/sets.hpp"

namespace bpds::encode {

/// About how many clauses it takes to list every memory, for `room` and `memory-table`.
double table_clauses(const Problem& problem);

/// Whether the formula has a variable for each element and memory. Throws TooLarge if that takes it
/// past the limit on clauses.
bool lists_memories(const Formula& formula);

/// Adds "some memory decodes to `set`", where answers[x][m] says that x accepts memory m. Returns a
/// variable for each memory, which says that it is one.
Literals store_in_table(const Set& set, std::span<const Literals> answers, int space,
                        Circuit& circuit);

}  // namespace bpds::encode
