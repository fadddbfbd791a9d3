#pragma once

#include <vector>

#include "trusted/problem/refutation.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::deduce {

struct ThetaProof {
  std::vector<Square> squares;
  /// What the checker makes of them.
  Big bound;
};

/// The best squares that are found for a normalised problem's s and q, if they refute it. They are
/// looked for only where that is quick and can beat the other lemmas, and only once.
const ThetaProof* theta_proof(const Problem& normal, const StopToken& stop);

}  // namespace bpds::deduce
