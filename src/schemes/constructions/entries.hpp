#pragma once

#include <algorithm>
#include <cmath>

#include "schemes/constructions/construction.hpp"
#include "trusted/problem/named_scheme.hpp"

/// The entries of the catalogue. Each is defined beside its class.
namespace bpds::constructions {

Entry bit_vector();
Entry sorted_table();
Entry fks();
Entry fks_blocks();
Entry polynomial();
Entry square_root();
Entry expander_greedy();
Entry expander_matching();
Entry majority();
Entry augmented_partition();
Entry ranked_blocks();
Entry two_probe_blocks();
Entry superblocks();
Entry superblocks_k();
Entry superblocks_tuned();
Entry block_tree();
Entry block_tree_tuned();
Entry block_tree_log();
Entry block_tree_nonadaptive();
Entry cube();
Entry girth_bipartite();
Entry girth_plane();
Entry girth_quadrangle();
Entry girth_cage();
Entry five_digits();
Entry majority_shifts();
Entry witness_code();
Entry linear_nonadaptive();
Entry linear_adaptive();
Entry polynomial_random();
Entry one_probe_expander();
Entry one_probe_design();
Entry one_probe_polynomial();
Entry several_probes();

/// The constructions behind the named schemes, with the parameters of those.
Built witness_code_with(Int probes, Int weight);
Built polynomials_with(Int points, Int prime);
Built superblocks_with(const Request& request, Int block, Int blocks, Int heavy);
Built block_tree_with(const Request& request, Int block, Int branching, Int height);
Built girth_with(const Request& request, const VoltageGraph& graph);

/// For the constructions that sample a graph.
inline ExtraParameter space_parameter() {
  return {.name = "s",
          .preset = 0,
          .least = 0,
          .most = limits::kSchemeSpace,
          .meaning = "the space; 0 takes the least at which sampling succeeds"};
}

/// The request's sizes as the papers' real numbers. Logarithms are at least 1, as they mean them.
struct Sizes {
  explicit Sizes(const Request& request)
      : m(static_cast<double>(request.universe)), n(static_cast<double>(request.capacity)) {}
  static double lg(double value) { return std::max(1.0, std::log2(value)); }
  double m;
  double n;
};

}  // namespace bpds::constructions
