#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "trusted/util/stop_token.hpp"

/// All calls of nauty.
namespace bpds::backends {

/// It has no loops and no parallel edges.
struct ColouredGraph {
  std::vector<int> colours;
  std::vector<std::pair<int, int>> edges;

  int add_vertex(int colour) {
    colours.push_back(colour);
    return static_cast<int>(colours.size()) - 1;
  }
};

/// Gets each generator of the graph's automorphisms, as the images of the vertices. It must not
/// throw.
using GeneratorSink = std::function<void(const int* image)>;

enum class Labelling { kAny, kCanonical };

struct GraphAnalysis {
  /// The vertices in canonical order, if that was asked for.
  std::vector<int> order;
  /// The base 10 logarithm of the number of automorphisms.
  double log_order = 0;
  /// For each vertex, the least one of its orbit.
  std::vector<int> orbits = {};
};

GraphAnalysis analyse_small(const ColouredGraph& source, Labelling labelling,
                            const GeneratorSink& sink);

/// For sparse graphs of any size. Throws Stopped, or TooLarge if the group needs too long a base.
GraphAnalysis analyse_large(const ColouredGraph& source, Labelling labelling,
                            const GeneratorSink& sink, const StopToken& stop);

}  // namespace bpds::backends
