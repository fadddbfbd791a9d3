#pragma once

#include <map>
#include <optional>
#include <vector>

#include "schemes/program/scheme_program.hpp"
#include "trusted/problem/scheme.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::verify {

/// A scheme.json as a program over one table, M.
class StoredScheme : public SchemeProgram {
 public:
  /// Throws InvalidEvidence if the queries do not fit the claim.
  explicit StoredScheme(Scheme scheme);
  explicit StoredScheme(RandomScheme scheme);

  bool answer(Int element, Prober& prober) const override;
  [[nodiscard]] Int coins(Int element) const override { return choices_[element].rbegin()->first; }
  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override;

  [[nodiscard]] bool gives_memories() const override { return !memories_.empty(); }

 private:
  StoredScheme(const Problem& claim, std::vector<StoredSet> memories);

  std::map<Set, Memory> memories_;
  /// For each element, its trees, each under the end of its run of coins.
  std::vector<std::map<Int, Query>> choices_;
};

/// The author's memory for `set`, or else one that is found. Throws InvalidEvidence if there is
/// none, or if the author's is wrong. In a universe too large to list, only members are checked,
/// and in a randomized scheme no one is.
SparseMemory memory_for(const SchemeProgram& program, const Elements& set, const StopToken& stop);

}  // namespace bpds::verify
