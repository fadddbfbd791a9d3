#pragma once

#include <memory>
#include <optional>

#include "support/backends/sat_solver.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/problem/sets.hpp"

namespace bpds::backends {

/// A literal that is true when `query` says yes on the memory `bits`.
encode::Literal answer_literal(encode::Circuit& circuit, const Query& query,
                               const encode::Literals& bits);
/// The values of variables 1..space.
Memory memory_in_assignment(SatSolver& solver, int space);

/// Finds the memory of a set with one incremental SAT call.
class MemorySat {
 public:
  MemorySat(const Queries& queries, int space, StopToken stop);

  std::optional<Memory> find(const Set& set);

  /// For a set with no memory: elements whose queries cannot all answer rightly, although they can
  /// once any one of them is left out.
  Set minimal_conflict(const Set& set);

  /// Whether the queries of `elements` can all answer as `set` demands.
  bool can_answer(const Set& set, const Set& elements);

 private:
  [[nodiscard]] encode::Literal wanted(const Set& set, int element) const;

  int space_;
  StopToken stop_;
  std::unique_ptr<SatSolver> solver_;
  Set universe_;
};

}  // namespace bpds::backends
