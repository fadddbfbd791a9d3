// Two adaptive probes on a graph of high girth, after Dhamapurkar, Pawar and Radhakrishnan, "Set
// membership with two classical and quantum bit probes".
//
// Each edge holds k elements and one bit, which points to one of its ends. Each vertex has k bits.
// An element follows its edge's pointer, and reads its own place there. A set can be stored if each
// edge with a member can have the vertex that it points to all to itself. Only short cycles stand
// in the way of that.
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/constructions/entries.hpp"
#include "schemes/constructions/graphs_of_high_girth.hpp"
#include "support/util/integers.hpp"
#include "trusted/checker/named_check.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::constructions {
namespace {

constexpr const char* kGirthSource = "Dhamapurkar, Pawar and Radhakrishnan (reconstructed)";

using Ends = std::array<Int, 2>;

/// A simple graph that may be too large to list.
struct EdgeGraph {
  std::string name;
  Int vertices;
  Int edges;
  std::function<Ends(Int edge)> ends;
  std::function<std::vector<Int>(Int vertex)> edges_at;
};

Int space_on(Int vertices, Int edges, Int universe) {
  return checker::space_on_graph(to_big(vertices), to_big(edges), to_big(universe)).get_si();
}

class EdgeScheme : public Construction {
 public:
  EdgeScheme(EdgeGraph graph, Int per_edge)
      : graph_(std::move(graph)),
        sides_(map.add("Side", {graph_.edges})),
        vertices_(map.add("Vertex", {graph_.vertices, per_edge})) {
    adaptive = true;
    probes = 2;
    paper_probes = {"2", 2};
    paper_space = {"|E| + k |V|, for k elements on an edge", static_cast<double>(map.space())};
    remark = fmt::format("a reconstruction, on {} with k = {}", graph_.name, per_edge);
  }

  bool answer(Int element, Prober& prober) const override {
    const Int edge = element % graph_.edges;
    return prober.bit(vertices_.address(
        {graph_.ends(edge)[prober.bit(sides_.address({edge})) ? 1 : 0], element / graph_.edges}));
  }

  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    std::set<Int> occupied;
    for (const Int element : set) occupied.insert(element % graph_.edges);
    for (unsigned sides = 0; sides < 1U << occupied.size(); ++sides) {
      const auto turned = orient(occupied, sides);
      if (!turned) continue;
      SparseMemory memory;
      for (const auto& [edge, side] : *turned) memory.set(sides_.address({edge}), side);
      for (const Int element : set) {
        const Int edge = element % graph_.edges;
        memory.set(vertices_.address(
            {graph_.ends(edge)[turned->at(edge) ? 1 : 0], element / graph_.edges}));
      }
      return memory;
    }
    throw InvalidEvidence("no orientation of the graph stores this set");
  }

 private:
  /// Turns each occupied edge to the end that `sides` gives it, and all other edges away from
  /// there.
  [[nodiscard]] std::optional<std::map<Int, bool>> orient(const std::set<Int>& occupied,
                                                          unsigned sides) const {
    std::map<Int, bool> turned;
    for (const Int own : occupied) {
      const Int head = graph_.ends(own)[sides & 1];
      sides >>= 1;
      for (const Int edge : graph_.edges_at(head)) {
        const bool side = (graph_.ends(edge)[1] == head) == (edge == own);
        if (turned.try_emplace(edge, side).first->second != side) return std::nullopt;
      }
    }
    return turned;
  }

  EdgeGraph graph_;
  Table sides_;
  Table vertices_;
};

Built on_graph(EdgeGraph graph, const Request& request) {
  const Int per_edge = ceil_div(request.universe, graph.edges);
  return std::make_unique<EdgeScheme>(std::move(graph), per_edge);
}

EdgeGraph complete_bipartite(Int left, Int right) {
  const auto edges_at = [=](Int vertex) {
    std::vector<Int> edges(vertex < left ? right : left);
    for (Int other = 0; other < std::ssize(edges); ++other)
      edges[other] = vertex < left ? vertex * right + other : other * right + vertex - left;
    return edges;
  };
  return {fmt::format("K({},{})", left, right), left + right, left * right,
          [=](Int edge) {
            return Ends{edge / right, left + edge % right};
          },
          edges_at};
}

/// Points and lines are both numbered: (a, b) as ap + b, then p^2 + a, and last p^2 + p. The point
/// (x, y) is on the line (m, c) if y + c = mx. That is symmetric, so one function gives the points
/// of a line, and the lines through a point.
EdgeGraph projective_plane(Int p) {
  const Int square = p * p;
  const Int points = square + p + 1;
  const auto incident = [=](Int line, Int place) {
    if (line < square)
      return place < p ? place * p + floor_mod(line / p * place - line % p, p) : square + line / p;
    if (line < square + p) return place < p ? (line - square) * p + place : square + p;
    return square + place;
  };
  const auto place_on = [=](Int line, Int point) {
    if (line == square + p) return point - square;
    return point >= square ? p : line < square ? point / p : point % p;
  };
  const auto edges_at = [=](Int vertex) {
    std::vector<Int> edges;
    for (Int place = 0; place <= p; ++place) {
      const Int line = vertex < points ? vertex : incident(vertex - points, place);
      edges.push_back(line * (p + 1) + (vertex < points ? place : place_on(line, vertex - points)));
    }
    return edges;
  };
  const auto ends = [=](Int edge) {
    return Ends{edge / (p + 1), points + incident(edge / (p + 1), edge % (p + 1))};
  };
  return {fmt::format("the projective plane of order {}", p), 2 * points, points * (p + 1), ends,
          edges_at};
}

/// Edge i b + e is copy i of base edge e, and vertex i a + v is (v, i), for b base edges and a base
/// vertices. The graph is built only when a query runs.
EdgeGraph lift_of(const KnownGraph& known) {
  const auto base = [build = known.build, once = std::make_shared<std::once_flag>(),
                     graph = std::make_shared<VoltageGraph>()]() -> const VoltageGraph& {
    std::call_once(*once, [&] { *graph = build(); });
    return *graph;
  };
  const auto ends = [base](Int edge) {
    const auto& [vertices, order, edges] = base();
    const auto& [from, to, shift] = edges[edge % std::ssize(edges)];
    const Int copy = edge / std::ssize(edges);
    return Ends{copy * vertices + from, (copy + shift) % order * vertices + to};
  };
  const auto edges_at = [base](Int vertex) {
    const auto& [vertices, order, edges] = base();
    const auto [copy, own] = std::pair(vertex / vertices, vertex % vertices);
    std::vector<Int> found;
    for (Int edge = 0; edge < std::ssize(edges); ++edge) {
      const auto& [from, to, shift] = edges[edge];
      if (from == own) found.push_back(copy * std::ssize(edges) + edge);
      if (to == own) found.push_back(floor_mod(copy - shift, order) * std::ssize(edges) + edge);
    }
    return found;
  };
  return {known.name, known.vertices, known.edges, ends, edges_at};
}

}  // namespace

Built girth_with(const Request& request, const VoltageGraph& graph) {
  return on_graph(lift_of(as_known("a given graph", 0, graph)), request);
}

Entry cube() {
  const auto build = [](const Request& request) -> Built {
    const Int side = ceil_root(request.universe, 3);
    Built scheme = std::make_unique<EdgeScheme>(complete_bipartite(side, side), side);
    scheme->paper_space = {"3 U^(2/3)", 3 * std::pow(Sizes(request).m, 2.0 / 3)};
    return scheme;
  };
  return {.name = "cube",
          .source = "Nicholson, and Baig and Kesh (reconstructed)",
          .summary = "a cell of a cube reads its shadows on the floor and on one of two walls",
          .is_explicit = true,
          .most_capacity = 3,
          .build = build};
}

Entry girth_bipartite() {
  const auto build = [](const Request& request) -> Built {
    constexpr Int kSpread = 3;
    const Int side = ceil_root(request.universe, 3);
    const auto space = [&](const Ends& sides) {
      return space_on(sides[0] + sides[1], sides[0] * sides[1], request.universe);
    };
    Ends best{side, side};
    for (Int left = std::max<Int>(side - kSpread, 1); left <= side; ++left) {
      for (Int right = left; right <= side + kSpread; ++right) {
        if (space({left, right}) < space(best)) best = {left, right};
      }
    }
    return on_graph(complete_bipartite(best[0], best[1]), request);
  };
  return {.name = "girth-bipartite",
          .source = kGirthSource,
          .summary = "elements on the edges of a complete bipartite graph",
          .is_explicit = true,
          .most_capacity = 3,
          .build = build};
}

// The space is about p^3 + 2U/p, which is least near p^4 = 2U/3.
Entry girth_plane() {
  const auto build = [](const Request& request) -> Built {
    constexpr Int kSpread = 40;
    const auto space = [&](Int p) {
      return space_on(2 * (p * p + p + 1), (p * p + p + 1) * (p + 1), request.universe);
    };
    const Int near = floor_root(2 * request.universe / 3, 4);
    Int best = 2;
    for (Int p = std::max<Int>(near - kSpread, 3); p <= std::min(near + kSpread, 2 * near); ++p) {
      if (space(p) < space(best) && is_prime(p)) best = p;
    }
    return on_graph(projective_plane(best), request);
  };
  return {.name = "girth-plane",
          .source = kGirthSource,
          .summary = "elements on the edges of a projective plane's incidence graph",
          .is_explicit = true,
          .most_capacity = 4,
          .build = build};
}

Entry girth_quadrangle() {
  const auto build = [](const Request& request) -> Built {
    return on_graph(lift_of(*smallest_for(request.universe, request.capacity, quadrangles())),
                    request);
  };
  return {.name = "girth-quadrangle",
          .source = kGirthSource,
          .summary = "elements on the edges of a generalised quadrangle's incidence graph",
          .is_explicit = true,
          .most_capacity = 6,
          .build = build};
}

Entry girth_cage() {
  const auto build = [](const Request& request) -> Built {
    return on_graph(lift_of(*smallest_for(request.universe, request.capacity, cages())), request);
  };
  return {.name = "girth-cage",
          .source = kGirthSource,
          .summary = "elements on the edges of the best small cage",
          .is_explicit = true,
          .most_capacity = 6,
          .build = build};
}

}  // namespace bpds::constructions
