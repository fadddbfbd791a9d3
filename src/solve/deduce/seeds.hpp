#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solve/deduce/best_known_schemes.hpp"
#include "solve/deduce/facts.hpp"
#include "support/util/integers.hpp"

namespace bpds::deduce {

/// Each gives schemes with the problem's capacity and probes, in spaces up to a little past its
/// own. The problem is normalised. Whether they are in its decoder class is not looked at.
std::vector<Seed> construction_seeds(const Problem& problem, const StopToken& stop);
std::vector<Seed> model_seeds(const Problem& problem);
/// These take some tenths of a second, and are only for the problem's own universe.
std::vector<Seed> linear_seeds(const Problem& problem, const StopToken& stop);
std::vector<Seed> fact_seeds(const Problem& problem, const Facts& facts, const StopToken& stop);

/// The explicit construction that takes the least space, as its command and that space.
std::optional<std::pair<std::string, Int>> best_construction(Int universe, Int capacity, Int probes,
                                                             bool adaptive);

}  // namespace bpds::deduce
