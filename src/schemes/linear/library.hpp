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

/// A linear scheme for all sizes. One that comes with bpds has no rules, and is proved whenever it
/// is used.
struct Shipped {
  std::string name;
  LinearScheme scheme;
};

/// Without rules, and under all the model's conditions. Throws InputError, and Undecided if the
/// model is not linear.
LinearScheme scheme_for_all_k(language::Source source);

/// Those with the shorter proofs come first.
const std::vector<Shipped>& shipped_schemes();

/// Whether the scheme has the capacity, and makes few enough probes.
bool serves(const LinearScheme& scheme, Int capacity, Int probes, bool adaptive);

/// The one that serves with the least space, if that is less than the universe.
std::optional<std::pair<const Shipped*, Big>> smallest_shipped(const Big& universe, Int capacity,
                                                               Int probes, bool adaptive);

/// The family with an instance for the problem, if it has one that fits.
std::optional<Shipped> fitted_to(const Problem& problem, const Shipped& family,
                                 const StopToken& stop);

/// The same for the first of the shipped schemes that fits.
std::optional<Shipped> shipped_scheme_for(const Problem& problem, const StopToken& stop);

}  // namespace bpds::linear
