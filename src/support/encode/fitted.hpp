// Chooses a formula's form. Any choice is sound, and a certificate records it, so the checker does
// not use this file.
#pragma once

#include <cmath>

#include "trusted/encode/memory_table.hpp"
#include "trusted/problem/refutation.hpp"

namespace bpds::encode {

/// `formula` without the switches that do not apply to its problem, or that would not pay.
inline Formula fitted(Formula formula) {
  // Counting memories pays only where the sets need a good share of them.
  constexpr double kLeastShareOfMemories = 0.2;
  constexpr double kMostTableClauses = 500'000;
  const Problem& problem = formula.problem;
  Switches& switches = formula.switches;
  if (problem.decoders != Decoders{}) switches.idle_slots = switches.tree_order = false;
  if (switches.tree_order) switches.double_lex = false;
  const auto sets = static_cast<double>(count_sets(problem.universe, problem.capacity));
  // The table does not pay without the counting, so both go together.
  if (sets < kLeastShareOfMemories * std::exp2(problem.space) ||
      table_clauses(problem) > kMostTableClauses)
    switches.room = switches.memory_table = false;
  return formula;
}

}  // namespace bpds::encode
