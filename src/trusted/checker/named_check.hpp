#pragma once

#include <optional>

#include "trusted/problem/named_scheme.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::checker {

/// For a kind from kWitnessCode on: the bits that it takes, if it serves the claim's elements,
/// members, probes and class. The claim's space plays no part. Throws TooLarge.
std::optional<Big> space_of(const NamedScheme& scheme, const StopToken& stop = {});

/// The space of the scheme on a graph with so many vertices and edges.
Big space_on_graph(const Big& vertices, const Big& edges, const Big& universe);

/// Throws TooLarge.
bool meets_claim(const NamedScheme& scheme, const StopToken& stop = {});

/// Throws InvalidEvidence if it does not.
void require_claim_met(const NamedScheme& scheme, const StopToken& stop = {});

}  // namespace bpds::checker
