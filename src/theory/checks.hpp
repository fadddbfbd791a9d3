#pragma once

#include <stdexcept>

#include "theory/claims.hpp"

/// One function for each claim. It returns if the claim holds in its range, and else throws
/// Counterexample.
namespace bpds::theory {

struct Counterexample : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Decides a problem with checked evidence. Throws Undecided if it cannot.
solve::Answer decide_with_evidence(const Problem& problem, solve::Engine engine,
                                   const Trial& trial);

Outcome one_probe(const Trial& trial);
Outcome two_probes(const Trial& trial);
Outcome two_probes_all_sizes(const Trial& trial);
Outcome adaptivity_saves(const Trial& trial);
Outcome counting_bound(const Trial& trial);
Outcome antichain_bound(const Trial& trial);
Outcome crowd_bound(const Trial& trial);
Outcome crowd_bound_as_printed(const Trial& trial);
Outcome niceness(const Trial& trial);
Outcome three_probe_bound(const Trial& trial);

Outcome nice_graph_bound(const Trial& trial);
Outcome nice_graph_step(const Trial& trial);
Outcome greedy_colours_all(const Trial& trial);
Outcome greedy_colours_small_sets(const Trial& trial);
Outcome counting_condition(const Trial& trial);
Outcome matching_colours(const Trial& trial);
Outcome intersection_colours(const Trial& trial);
Outcome expansion_intersects(const Trial& trial);
Outcome heavy_bits_steps(const Trial& trial);

Outcome short_cycle(const Trial& trial);
Outcome dense_small_set(const Trial& trial);
Outcome denser_set(const Trial& trial);

Outcome restricted_pairs_bound(const Trial& trial);
Outcome restricted_triples_bound(const Trial& trial);
Outcome restricted_triples_as_printed(const Trial& trial);
Outcome restrictions_equivalent(const Trial& trial);
Outcome restrictions_as_printed(const Trial& trial);

Outcome independent_families(const Trial& trial);
Outcome perfect_hash(const Trial& trial);
Outcome few_collisions(const Trial& trial);
Outcome bucket_squares(const Trial& trial);

Outcome no_false_positives(const Trial& trial);
Outcome probes_cover_free(const Trial& trial);
Outcome memories_cover_free(const Trial& trial);

}  // namespace bpds::theory
