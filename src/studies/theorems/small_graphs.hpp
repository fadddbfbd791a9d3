#pragma once

#include <string>
#include <vector>

#include "schemes/constructions/graph.hpp"

namespace bpds::theorems {

/// Every graph with 1 to `most_elements` elements of `degree` bits each, that has `expansion`, once
/// up to renaming elements and bits. There is no limit on the number of bits.
std::vector<constructions::Graph> small_graphs(int degree, int most_elements,
                                               const constructions::Expansion& expansion,
                                               const StopToken& stop);

std::string to_string(const constructions::Graph& graph);

}  // namespace bpds::theorems
