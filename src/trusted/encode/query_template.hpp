#pragma once

#include <vector>

#include "trusted/encode/circuit.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"

namespace bpds::encode {

/// The unknowns that describe one query, shared by the CNF and the SMT formula.
///
/// A counting class chooses a set of bits. Every other class has slots that each choose one
/// address. In a tree the slots are numbered as in a heap: 0 is the root, and the children of
/// slot i are 2i + 1 (after reading 0) and 2i + 2. An outcome is the values read, as a number whose
/// bit d is the value at depth d.
struct QueryTemplate {
  /// Throws TooLarge if a formula for `asked` would be past the limits.
  explicit QueryTemplate(const Problem& asked);

  /// The slot that is read at `depth` on the way to `outcome`.
  [[nodiscard]] int slot_at(int depth, int outcome) const;
  /// The outcomes on whose way `slot` is read, in increasing order.
  [[nodiscard]] std::vector<int> outcomes_through(int slot) const;
  /// The answer on `outcome`, for the classes that fix it.
  [[nodiscard]] bool fixed_answer(int outcome) const;
  [[nodiscard]] bool is(Decoders::Kind kind) const { return problem.decoders.kind == kind; }

  /// Normalised.
  Problem problem;
  /// False if no query of the class fits, so that any element at all is one too many.
  bool has_queries = true;
  bool is_tree = false;
  int depth = 0;
  int slots = 0;
};

/// One query's unknowns as variables. The CNF numbers them first, whatever its version and
/// switches.
struct QueryVariables {
  /// For each slot, a one-hot address. An idle slot has none.
  std::vector<Literals> addresses;
  /// For each bit, whether the query probes it.
  Literals probes;
  /// As Settings::flags; for `threshold`, entry k says that more than k + 1 ones are needed.
  Literals flags;
};

}  // namespace bpds::encode
