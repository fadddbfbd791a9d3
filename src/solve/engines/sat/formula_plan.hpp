#pragma once

#include <filesystem>
#include <optional>

#include "solve/engines/sat/attempt.hpp"

namespace bpds::sat {

/// The derivation that would refute `problem` if each of its formulas were unsatisfiable. Throws
/// TooLarge past the limits of a formula.
Derivation plan_formulas(const Problem& problem, const Switches& switches);

inline bool has_formula(const RefutationStep& step) {
  return step.method == RefutationStep::Method::kLrat;
}

/// The formula of `problem` if `refuted` elements are too many for one bit less. Without that, it
/// has only the lemmas whose premise the counting bound refutes.
Formula formula_for(const Problem& problem, const Switches& switches, std::optional<int> refuted);

void write_formula(const RefutationStep& step, const std::filesystem::path& folder,
                   const StopToken& stop);

}  // namespace bpds::sat
