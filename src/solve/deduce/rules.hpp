#pragma once

#include <optional>
#include <span>
#include <vector>

#include "trusted/problem/refutation.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::deduce {

/// One link of a chain of reductions: a scheme for the link before gives one for `problem`.
struct Reduction {
  Problem problem;
  /// The rule that leads here. In the first link it stays as it is.
  RefutationStep::Method method = RefutationStep::Method::kMonotonicity;
};
using Reductions = std::vector<Reduction>;

/// `problem`, and then the ever smaller problems that it reduces to. It ends where a rule refutes
/// outright, or before a problem that has the bit vector. Among large spaces, it skips some.
Reductions reductions_of(const Problem& problem, const Switches& switches, const StopToken& stop);

/// The step by which a rule refutes `problem` outright, if one does.
std::optional<RefutationStep> refute_outright(const Problem& problem, const Switches& switches,
                                              const StopToken& stop);

/// Continues a derivation that contradicts the last of `chain`, up to the first.
Derivation lifted(Derivation derivation, std::span<const Reduction> chain);

}  // namespace bpds::deduce
