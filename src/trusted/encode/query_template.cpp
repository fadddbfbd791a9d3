// The unknowns that describe one query of a class.
#include "trusted/encode/query_template.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include <fmt/format.h>

#include "trusted/problem/sets.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::encode {
namespace {

using Kind = Decoders::Kind;

double estimate_clauses(const QueryTemplate& shape) {
  const double space = shape.problem.space;
  const double probes = shape.problem.probes;
  double for_each_answer = 2 * space * shape.slots + std::exp2(shape.depth);
  // An element costs memory even where it has no clauses.
  constexpr double kLeastCost = 100;
  double for_each_query = std::max(kLeastCost, shape.slots * space * space + 4 * space);
  if (counts_ones(shape.problem.decoders)) {
    const bool needs_counter = !shape.is(Kind::kAnd) && !shape.is(Kind::kXor);
    for_each_answer = 2 + space * (needs_counter ? 3 + 6 * probes : 7);
    for_each_query += 6 * space * (probes + 1);
  }
  const auto sets = static_cast<double>(count_sets(shape.problem.universe, shape.problem.capacity));
  return shape.problem.universe * (for_each_query + sets * for_each_answer) + 8 * space;
}

}  // namespace

QueryTemplate::QueryTemplate(const Problem& asked)
    : problem(normalised(asked)), has_queries(widest_query(problem).has_value()) {
  const int most_probes =
      counts_ones(problem.decoders) ? limits::kClassSupport : limits::kFormulaProbes;
  const bool probes_matter = is(Kind::kAny) || (counts_ones(problem.decoders) && !is(Kind::kAnd));
  if (probes_matter && problem.probes > most_probes) {
    throw TooLarge(fmt::format("the formula would have {} probes in a query, and its limit is {}",
                               problem.probes, most_probes));
  }
  is_tree = is(Kind::kThreeTable) || (is(Kind::kAny) && problem.adaptive);
  if (is(Kind::kAny)) depth = problem.probes;
  if (is(Kind::kTable)) depth = problem.decoders.inputs;
  if (is(Kind::kThreeTable)) depth = 2;
  slots = is_tree ? (1 << depth) - 1 : depth;
  if (const double clauses = estimate_clauses(*this); clauses > limits::kFormulaClauses) {
    throw TooLarge(fmt::format("the formula would have about {:.3g} clauses, and its limit is {}",
                               clauses, limits::kFormulaClauses));
  }
}

int QueryTemplate::slot_at(int depth_of_slot, int outcome) const {
  if (!is_tree) return depth_of_slot;
  int slot = 0;
  for (int above = 0; above < depth_of_slot; ++above) slot = 2 * slot + 1 + (outcome >> above & 1);
  return slot;
}

std::vector<int> QueryTemplate::outcomes_through(int slot) const {
  const int level = is_tree ? static_cast<int>(std::bit_width(slot + 1U)) - 1 : 0;
  int first = 0;
  for (int above = slot; is_tree && above > 0; above = (above - 1) / 2)
    first = 2 * first + (above + 1) % 2;
  std::vector<int> outcomes;
  for (int outcome = first; outcome < 1 << depth; outcome += 1 << level)
    outcomes.push_back(outcome);
  return outcomes;
}

bool QueryTemplate::fixed_answer(int outcome) const {
  return is(Kind::kThreeTable) ? outcome >= 2 : (problem.decoders.table >> outcome & 1) != 0;
}

}  // namespace bpds::encode
