// Measures the girth of a voltage graph by breadth-first search.
//
// Adding 1 to each i is a symmetry, so if there is a cycle, one as short passes through some (v,
// 0). From there, a cycle of 2d + 1 or 2d + 2 edges shows as a second way to a vertex, at the
// latest when the edges at distance d are followed. In a bipartite graph only the even length
// occurs.
#include "trusted/checker/girth.hpp"

#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {

bool has_two_sides(const VoltageGraph& graph) {
  std::set<int> first_ends;
  for (const auto& edge : graph.base_edges) first_ends.insert(edge.from);
  return std::ranges::none_of(graph.base_edges,
                              [&](const auto& edge) { return first_ends.contains(edge.to); });
}

bool has_girth(const VoltageGraph& graph, int girth, const StopToken& stop) {
  if (graph.vertices() > limits::kGraphVertices)
    throw TooLarge(fmt::format("the graph has {} vertices, and the limit is {}", graph.vertices(),
                               limits::kGraphVertices));
  // An edge in one direction. Its reverse has the number that differs in the last bit.
  struct Dart {
    int to;
    int shift;
    int number;
  };
  std::vector<std::vector<Dart>> darts(graph.base_vertices);
  int count = 0;
  for (const auto& [from, to, shift] : graph.base_edges) {
    darts[from].push_back({to, shift, count++});
    darts[to].push_back({from, graph.order - shift, count++});
  }
  const int shortest_new_cycle = has_two_sides(graph) ? 2 : 1;
  std::vector<int> reached_from(graph.vertices(), -1);
  for (int root = 0; root < graph.base_vertices; ++root) {
    // A vertex (to, shift), and the dart that has led there.
    std::vector<Dart> level{{root, 0, -1}};
    reached_from[std::int64_t{root} * graph.order] = root;
    for (int depth = 0; 2 * depth + shortest_new_cycle < girth; ++depth) {
      for (const Dart& at : std::exchange(level, {})) {
        stop.throw_if_requested();
        for (const Dart& dart : darts[at.to]) {
          if ((dart.number ^ 1) == at.number) continue;
          const int place = (at.shift + dart.shift) % graph.order;
          if (std::exchange(reached_from[std::int64_t{dart.to} * graph.order + place], root) ==
              root)
            return false;
          level.push_back({dart.to, place, dart.number});
        }
      }
    }
  }
  return true;
}

}  // namespace bpds::checker
