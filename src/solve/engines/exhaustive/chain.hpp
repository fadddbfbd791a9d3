#pragma once

#include <optional>

#include "trusted/problem/refutation.hpp"

namespace bpds::exhaustive {

/// The problem with so many elements and bits, and the same n, q and class.
Problem resized(Problem problem, int universe, int space);

/// Whether a search of `problem` can gain from a premise.
bool takes_premise(const Problem& problem, const Switches& switches);
/// Whether it may also assume that (U - 1, s - 1) is impossible, as a scheme for that would extend.
bool assumes_diagonal(const Problem& problem, const Switches& switches);

/// The search of `problem` with the strongest lemmas, if so many elements do not fit in one bit
/// less.
RefutationStep search_step(const Problem& problem, const Switches& switches,
                           std::optional<int> refuted);
/// The problem that a step's lemmas need refuted, if it has any.
std::optional<Problem> premise_of(const RefutationStep& step);

/// The steps that would refute `problem` from the counting bound alone, along its diagonal.
Derivation diagonal_chain(const Problem& problem, const Switches& switches);

}  // namespace bpds::exhaustive
