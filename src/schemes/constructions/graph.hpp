#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "trusted/problem/sets.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::constructions {

/// A bipartite graph: for each element, its bits in increasing order.
struct Graph {
  int space = 0;
  std::vector<Set> neighbours;
};

/// Entry k is the fewest bits that k elements must have between them. Larger groups are free.
using Expansion = std::vector<int>;

/// More than numerator/denominator bits for each element, or at least that many if not `strict`,
/// in groups of up to `largest` elements.
Expansion expansion_by(int numerator, int denominator, bool strict, int largest);

/// Tries every group of elements.
bool expands(const Graph& graph, const Expansion& expansion, const StopToken& stop);

/// `count` different numbers below `range`, in increasing order, the same on every platform.
Set sample_set(int count, int range, std::mt19937& random);

/// A random graph in which every element has `degree` bits, verified to expand. With `space` 0, it
/// takes the least space at which sampling succeeds. Throws TooLarge if verifying is out of reach,
/// and Undecided if sampling fails in the given space.
Graph sample_expander(int universe, int space, int degree, const Expansion& expansion,
                      std::uint32_t seed, const StopToken& stop);

}  // namespace bpds::constructions
