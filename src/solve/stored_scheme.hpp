#pragma once

#include "core/budget.hpp"
#include "core/procedure.hpp"
#include "core/scheme.hpp"

namespace bpds::solve {

/// A scheme.json as a procedure over one table, M.
class StoredScheme : public Procedure {
 public:
  /// Throws InvalidEvidence if the queries do not fit the claim.
  explicit StoredScheme(Scheme scheme);

  bool answer(Int element, Prober& prober) const override;
  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override;

 private:
  Scheme scheme_;
};

/// The author's memory for `set`, or else one that is found. Throws InvalidEvidence if there is
/// none, or if the author's is wrong. In a universe too large to list, only members are checked.
SparseMemory memory_for(const Procedure& procedure, const Elements& set, const Budget& budget);

}  // namespace bpds::solve
