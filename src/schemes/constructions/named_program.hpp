#pragma once

#include <memory>
#include <optional>

#include "schemes/program/scheme_program.hpp"
#include "trusted/problem/named_scheme.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds {

/// A named scheme as a program. The first four kinds have one table, M, and the others run their
/// construction.
class NamedProgram : public SchemeProgram {
 public:
  /// The scheme meets its claim.
  NamedProgram(const NamedScheme& scheme, StopToken stop);

  bool answer(Int element, Prober& prober) const override;
  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override;

  /// What unfold_all gives, but sooner. Throws TooLarge if they are too many to list.
  [[nodiscard]] Queries queries() const;

 private:
  /// For any kind but the numbered sets.
  [[nodiscard]] Query query_of(Int element) const;
  [[nodiscard]] Queries numbering_queries() const;

  NamedScheme scheme_;
  StopToken stop_;
  std::shared_ptr<const SchemeProgram> construction_;
  /// The bits that one query reads.
  int width_ = 0;
  /// The query of element 0 in a bit vector, and of all elements if only the empty set is stored.
  Query first_;
};

}  // namespace bpds
