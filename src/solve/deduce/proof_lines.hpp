#pragma once

#include <string>
#include <vector>

#include "trusted/problem/refutation.hpp"

namespace bpds::deduce {

/// The derivation as numbered lines of a proof. An engine's own steps count as one.
std::vector<std::string> proof_lines(const Derivation& derivation);

}  // namespace bpds::deduce
