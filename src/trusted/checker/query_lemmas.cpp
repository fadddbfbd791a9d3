// The arithmetic of the lemmas that look at the bits which queries share, in exact integers.
// docs/trust/query-lemmas.md proves each one. A query that reads at most w bits is a non-adaptive
// one with w probes, so the lemmas for that model ask only for the widest query of the class.
#include "trusted/checker/query_lemmas.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "trusted/checker/lemmas.hpp"

namespace bpds::checker {
namespace {

/// Whether each query of the class is a parity, or the negation of one.
bool has_only_parities(const Decoders& decoders) {
  if (decoders.kind != Decoders::Kind::kTable) return decoders.kind == Decoders::Kind::kXor;
  for (unsigned row = 0; row < 1U << decoders.inputs; ++row) {
    if (((decoders.table >> row ^ decoders.table) & 1) != std::popcount(row) % 2U) return false;
  }
  return true;
}

}  // namespace

bool two_probes_refute(const Problem& problem) {
  return problem.capacity >= 2 && widest_query(problem).value_or(0) <= 2 &&
         problem.universe > problem.space;
}

bool parities_refute(const Problem& problem) {
  return problem.capacity >= 1 && has_only_parities(problem.decoders) &&
         problem.universe > problem.space;
}

Big link_bound(const Big& space, int width) {
  const int values = 1 << (width - 2);
  Big labels = 0;
  for (int signs = 1; signs <= values; ++signs)
    labels = std::max<Big>(labels, binomial(values, signs) << (signs - 1));
  const Big readers = (values + labels) * (space - width + 2) + values;
  return readers * binomial(space, width - 2) / binomial(width, 2);
}

bool link_refutes(const Problem& problem) {
  const int width = widest_query(problem).value_or(0);
  return problem.capacity >= 2 && width >= 3 && width <= kMostLinkWidth &&
         problem.universe > link_bound(problem.space, width);
}

// The narrowest query whose pieces have t bits reads n (t - 1) + 1.
bool own_subsets_refute(const Problem& problem) {
  const Problem normal = normalised(problem);
  if (normal.decoders.kind != Decoders::Kind::kAnd || normal.capacity == 0) return false;
  for (std::int64_t piece = 1; normal.capacity * (piece - 1) < normal.probes; ++piece) {
    require_few_terms(piece);
    if (normal.universe * binomial(to_big(normal.capacity * (piece - 1)), piece - 1) <=
        binomial(normal.space, piece))
      return false;
  }
  return true;
}

Big forcing_bound(const Big& space) { return space + sqrt(space * space * (2 * space + 5)); }

bool forcing_refutes(const Problem& problem) {
  return problem.capacity >= 3 && problem.probes <= 2 &&
         problem.universe > forcing_bound(problem.space);
}

Problem at_busiest_bit(const Problem& normal) {
  const bool adaptive = widest_query(normal).value_or(0) > normal.probes;
  const std::int64_t probes = std::int64_t{normal.universe} * (adaptive ? 1 : normal.probes);
  return {static_cast<int>((probes + normal.space - 1) / normal.space), normal.capacity,
          normal.space - 1, normal.probes - 1, adaptive};
}

bool splitting_refutes(const Problem& problem, const Problem& at_zero, const Problem& at_one) {
  const Problem normal = normalised(problem);
  if (normal.probes == 0) return false;
  const Problem readers = at_busiest_bit(normal);
  std::int64_t elements = 0;
  std::int64_t members = 0;
  for (const Problem& refuted : {normalised(at_zero), normalised(at_one)}) {
    Problem group = readers;
    elements += group.universe = refuted.universe;
    members += group.capacity = refuted.capacity;
    if (!contradicts(refuted, group)) return false;
  }
  return elements <= readers.universe && members <= readers.capacity;
}

}  // namespace bpds::checker
