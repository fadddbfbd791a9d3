#pragma once

#include <optional>

#include "schemes/constructions/graph.hpp"
#include "trusted/problem/query.hpp"

/// The storing algorithms of the expander schemes. Each returns nothing if it gets stuck, which the
/// papers rule out for graphs that expand.
namespace bpds::constructions {

/// Blue, Lemma 5.9: at least three ones for each member, and two zeros for each other element.
std::optional<Memory> colour_greedily(const Graph& graph, const Set& members);

/// Blue, section 6.1: the same, with a matching whenever the greedy steps stall.
std::optional<Memory> colour_with_matchings(const Graph& graph, const Set& members);

/// Buhrman et al., Lemma 3.6: every element has at most `most_wrong` bits of the wrong colour.
std::optional<Memory> colour_in_layers(const Graph& graph, const Set& members, int most_wrong);

}  // namespace bpds::constructions
