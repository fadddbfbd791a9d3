#pragma once

#include "trusted/problem/named_scheme.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::checker {

/// Whether no vertex is the first end of one edge and the second end of another. The graph is then
/// bipartite.
bool has_two_sides(const VoltageGraph& graph);

/// Whether it has no cycle of fewer than `girth` edges. A loop is a cycle, and so are two parallel
/// edges. `girth` is odd, unless the graph has two sides. Throws TooLarge.
bool has_girth(const VoltageGraph& graph, int girth, const StopToken& stop);

}  // namespace bpds::checker
