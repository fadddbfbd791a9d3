#pragma once

#include <stdexcept>

#include "studies/theorems/claims.hpp"

/// One function for each claim. It returns if the claim holds in its range, and else throws
/// Counterexample.
namespace bpds::theorems {

struct Counterexample : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Decides a problem with checked evidence. Throws Undecided if it cannot.
solve::Answer decide_with_evidence(const Problem& problem, solve::Engine engine,
                                   const ProveOptions& asked);

Outcome one_probe(const ProveOptions& asked);
Outcome two_probes(const ProveOptions& asked);
Outcome two_probes_all_sizes(const ProveOptions& asked);
Outcome two_probe_blocks_all_sizes(const ProveOptions& asked);
Outcome cube_all_sizes(const ProveOptions& asked);
Outcome adaptivity_saves(const ProveOptions& asked);
Outcome counting_bound(const ProveOptions& asked);
Outcome antichain_bound(const ProveOptions& asked);
Outcome crowd_bound(const ProveOptions& asked);
Outcome crowd_bound_as_printed(const ProveOptions& asked);
Outcome niceness(const ProveOptions& asked);
Outcome three_probe_bound(const ProveOptions& asked);

Outcome nice_graph_bound(const ProveOptions& asked);
Outcome nice_graph_step(const ProveOptions& asked);
Outcome greedy_colours_all(const ProveOptions& asked);
Outcome greedy_colours_small_sets(const ProveOptions& asked);
Outcome counting_condition(const ProveOptions& asked);
Outcome matching_colours(const ProveOptions& asked);
Outcome intersection_colours(const ProveOptions& asked);
Outcome expansion_intersects(const ProveOptions& asked);
Outcome heavy_bits_steps(const ProveOptions& asked);

Outcome short_cycle(const ProveOptions& asked);
Outcome dense_small_set(const ProveOptions& asked);
Outcome denser_set(const ProveOptions& asked);

Outcome restricted_pairs_bound(const ProveOptions& asked);
Outcome restricted_triples_bound(const ProveOptions& asked);
Outcome restricted_triples_as_printed(const ProveOptions& asked);
Outcome restrictions_equivalent(const ProveOptions& asked);
Outcome restrictions_as_printed(const ProveOptions& asked);

Outcome independent_families(const ProveOptions& asked);
Outcome perfect_hash(const ProveOptions& asked);
Outcome few_collisions(const ProveOptions& asked);
Outcome bucket_squares(const ProveOptions& asked);

Outcome no_false_positives(const ProveOptions& asked);
Outcome probes_cover_free(const ProveOptions& asked);
Outcome memories_cover_free(const ProveOptions& asked);

}  // namespace bpds::theorems
