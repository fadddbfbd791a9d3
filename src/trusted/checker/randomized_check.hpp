#pragma once

#include <optional>
#include <vector>

#include "trusted/checker/report.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/problem/randomized.hpp"

namespace bpds::checker {

/// Checks that each query is a distribution over trees that fit the claim.
std::optional<Flaw> find_distribution_flaw(const Problem& claim,
                                           const std::vector<RandomQuery>& queries);

/// Raises `worst` to the errors on one memory. A wrong answer of a kind that `bound` forbids is a
/// flaw.
std::optional<Flaw> measure_errors(const RandomScheme& scheme, const StoredSet& stored,
                                   WorstError& worst);

/// A flaw if `worst` is more than `bound` allows.
std::optional<Flaw> find_excess(const WorstError& worst, const ErrorBound& bound);

/// Nothing if `scheme` establishes its claim. All arithmetic is exact.
std::optional<Flaw> find_flaw(const RandomScheme& scheme, WorstError& worst, const StopToken& stop);

int measure_probes(const std::vector<RandomQuery>& queries, bool adaptive);

}  // namespace bpds::checker
