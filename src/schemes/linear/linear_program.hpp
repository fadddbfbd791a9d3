#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "schemes/program/scheme_program.hpp"
#include "trusted/problem/linear_scheme.hpp"

namespace bpds::linear {

/// The instance of a linear scheme as a program, which stores a set by the rule of its case.
class LinearProgram : public SchemeProgram {
 public:
  /// The scheme has an instance whose claim its sizes meet. Only `store` needs its rules.
  explicit LinearProgram(LinearScheme scheme);

  bool answer(Int element, Prober& prober) const override;
  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override;

 private:
  struct Summand {
    std::vector<Int> sizes;
    std::vector<Int> shape;
    /// Its first element, and the one after its last.
    Int first;
    Int end;
  };

  /// The number of the element's summand, or that of all of them if it has a bit of its own.
  [[nodiscard]] std::size_t summand_of(Int element) const;
  /// The rule of these members, which it puts in that rule's order.
  const LinearScheme::Rule& rule_for(std::vector<std::vector<Int>>& members,
                                     const std::vector<Int>& sizes) const;

  LinearScheme scheme_;
  std::vector<Summand> summands_;
  Int summed_elements_ = 0;
  Int first_own_bit_ = 0;
};

}  // namespace bpds::linear
