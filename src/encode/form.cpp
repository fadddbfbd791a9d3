#include "encode/form.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/core.h>
#include <fmt/format.h>

#include "core/errors.hpp"
#include "core/limits.hpp"
#include "core/sets.hpp"

namespace bpds::encode {
namespace {

using Kind = Decoders::Kind;

double estimate_clauses(const Form& form) {
  const double space = form.problem.space;
  const double probes = form.problem.probes;
  double for_each_answer = 2 * space * form.slots + std::exp2(form.depth);
  // An element costs memory even where it has no clauses.
  constexpr double kLeastCost = 100;
  double for_each_query = std::max(kLeastCost, form.slots * space * space + 4 * space);
  if (counts_ones(form.problem.decoders)) {
    const bool needs_counter = form.is(Kind::kMajority) || form.is(Kind::kThreshold);
    for_each_answer = 2 + space * (needs_counter ? 3 + 6 * probes : 7);
    for_each_query += 6 * space * (probes + 1);
  }
  const auto sets = static_cast<double>(count_sets(form.problem.universe, form.problem.capacity));
  return form.problem.universe * (for_each_query + sets * for_each_answer) + 8 * space;
}

/// `known` holds the bits read above, which a later slot need not read again.
int grow_tree(const Form& form, const Settings& settings, QueryBuilder& builder,
              std::map<int, bool>& known, int depth, int outcome) {
  if (depth == form.depth) return settings.flags[outcome] ? Query::kTrue : Query::kFalse;
  const int address = settings.addresses[form.slot_at(depth, outcome)];
  const auto after = [&](bool value) {
    return grow_tree(form, settings, builder, known, depth + 1,
                     value ? outcome | 1 << depth : outcome);
  };
  if (known.contains(address)) return after(known[address]);
  known[address] = false;
  const int zero = after(false);
  known[address] = true;
  const int one = after(true);
  known.erase(address);
  return builder.probe(address, zero, one);
}

}  // namespace

Form::Form(const Problem& asked)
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

int Form::slot_at(int depth_of_slot, int outcome) const {
  if (!is_tree) return depth_of_slot;
  int slot = 0;
  for (int above = 0; above < depth_of_slot; ++above) slot = 2 * slot + 1 + (outcome >> above & 1);
  return slot;
}

bool Form::fixed_answer(int outcome) const {
  return is(Kind::kThreeTable) ? outcome >= 2 : (problem.decoders.table >> outcome & 1) != 0;
}

Query query_from(const Form& form, const Settings& settings) {
  const auto& addresses = settings.addresses;
  const int width = static_cast<int>(addresses.size());
  switch (form.problem.decoders.kind) {
    case Kind::kAnd:
      return threshold_query(addresses, width);
    case Kind::kXor:
      return parity_query(addresses);
    case Kind::kMajority:
      return threshold_query(addresses, width / 2 + 1);
    case Kind::kThreshold:
      return threshold_query(addresses, settings.least);
    case Kind::kThreeTable:
      return selector_query(addresses[0], addresses[1], addresses[2]);
    case Kind::kTable: {
      std::vector<BitLiteral> inputs(width);
      for (int slot = 0; slot < width; ++slot)
        inputs[slot] = {addresses[slot], settings.flags[slot]};
      return substituted(shallowest_query(form.problem.decoders.table, width), inputs,
                         settings.flags.back());
    }
    default: {
      QueryBuilder builder;
      std::map<int, bool> known;
      return builder.finish(grow_tree(form, settings, builder, known, 0, 0));
    }
  }
}

}  // namespace bpds::encode
