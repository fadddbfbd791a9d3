#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "schemes/language/source.hpp"
#include "trusted/problem/linear_scheme.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::linear {

/// Smaller problems are left to the constructions, and so spend no time here.
inline constexpr int kLeastUniverse = 32;

/// A linear scheme for all sizes. One that comes with bpds has no rules until it is used.
struct Shipped {
  std::string name;
  LinearScheme scheme;
};

/// Without rules, and under all the model's conditions. Throws InputError, and Undecided if the
/// model is not linear.
LinearScheme scheme_for_all_k(language::Source source);

/// Those with the shorter proofs come first. For any other class than `any`, there are more.
const std::vector<Shipped>& shipped_schemes(Decoders decoders = {});

/// Whether the scheme has the capacity, makes few enough probes, and is in the class. The universe
/// and the space of `kind` play no part.
bool serves(const LinearScheme& scheme, const Problem& kind);

/// The one that serves with the least space, if that is less than the bit vector's.
std::optional<std::pair<const Shipped*, Big>> smallest_shipped(const Big& universe,
                                                               const Problem& kind);

/// Gives it its rules, which the checker must still accept: from the certificate that comes with
/// bpds, or else by proving it.
void add_rules(Shipped& family, int threads, const StopToken& stop);

/// The family with an instance for the problem, if it has one that fits.
std::optional<Shipped> fitted_to(const Problem& problem, const Shipped& family,
                                 const StopToken& stop);

/// The same for the first of the shipped schemes that fits.
std::optional<Shipped> shipped_scheme_for(const Problem& problem, const StopToken& stop);

}  // namespace bpds::linear
