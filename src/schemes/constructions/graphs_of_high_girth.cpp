// Small cages, and the incidence graphs of projective planes and generalised quadrangles. Nothing
// here is trusted, as the checker measures the girth.
//
// The geometries come from Singer's cycle. The N points of a projective space over GF(p) are the
// powers of a generator x of a larger field, and those without a constant term form a hyperplane.
// In the plane, the lines are the shifts of that one. In dimension 3, take a linear form L that
// vanishes on GF(p^2). Then L(a b^(p^2)) is an alternating form, and the lines on which it vanishes
// make the quadrangle W(p). A shift by a multiple of p + 1 keeps that form.
#include "schemes/constructions/graphs_of_high_girth.hpp"

#include <algorithm>
#include <functional>
#include <random>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/util/integers.hpp"
#include "trusted/checker/named_check.hpp"

namespace bpds::constructions {
namespace {

/// A ring, with a chord from each vertex that goes `jumps` ahead, in turn: the LCF notation.
VoltageGraph ring_with_chords(int vertices, const std::vector<int>& jumps) {
  VoltageGraph graph{vertices};
  for (int vertex = 0; vertex < vertices; ++vertex) {
    graph.base_edges.push_back({vertex, (vertex + 1) % vertices, 0});
    const int far = (vertex + jumps[vertex % jumps.size()] + vertices) % vertices;
    if (vertex < far) graph.base_edges.push_back({vertex, far, 0});
  }
  return graph;
}

/// Robertson's construction: vertex j of pentagon h meets vertex hi + j of pentagram i.
VoltageGraph pentagons_and_pentagrams(int count) {
  VoltageGraph graph{10 * count};
  auto& edges = graph.base_edges;
  for (int vertex = 0; vertex < 5 * count; ++vertex) {
    const int first = vertex - vertex % 5;
    edges.push_back({vertex, first + (vertex + 1) % 5, 0});
    edges.push_back({5 * count + vertex, 5 * count + first + (vertex + 2) % 5, 0});
    for (int other = 0; other < count; ++other)
      edges.push_back({vertex, 5 * (count + other) + (vertex / 5 * other + vertex) % 5, 0});
  }
  return graph;
}

int count_points(int p, int coordinates) {
  return static_cast<int>((checked_power(p, coordinates) - 1) / (p - 1));
}

/// For each i below N, whether x^i lacks a constant term. It tries polynomials until the first N
/// powers of x are no multiples of each other modulo one, which then defines a field.
std::vector<bool> singer_hyperplane(int p, int coordinates) {
  const auto points = static_cast<std::size_t>(count_points(p, coordinates));
  for (std::mt19937 random;;) {
    // x^k, in the lower powers.
    std::vector<int> top(coordinates);
    for (int& coefficient : top) coefficient = static_cast<int>(random() % p);
    if (top[0] == 0) continue;
    std::vector<int> value(coordinates);
    value[0] = 1;
    std::vector<bool> is_on;
    do {
      is_on.push_back(value[0] == 0);
      const int carry = value.back();
      for (int at = coordinates - 1; at >= 0; --at)
        value[at] = ((at > 0 ? value[at - 1] : 0) + carry * top[at]) % p;
    } while (std::any_of(value.begin() + 1, value.end(), std::identity()));
    if (is_on.size() == points) return is_on;
  }
}

VoltageGraph plane_of_order(int p) {
  const std::vector<bool> is_on = singer_hyperplane(p, 3);
  VoltageGraph graph{2, count_points(p, 3)};
  for (int point = 0; point < graph.order; ++point) {
    if (is_on[point]) graph.base_edges.push_back({0, 1, point});
  }
  return graph;
}

/// The least of the shifts of a line by multiples of `step`.
std::vector<int> least_shift(const std::vector<int>& line, int step, int points) {
  const int residue = std::ranges::min(line, {}, [&](int point) { return point % step; }) % step;
  std::set<std::vector<int>> shifts;
  for (const int first : line) {
    if (first % step != residue) continue;
    std::vector<int> shifted = line;
    for (int& point : shifted) point = (point - first + residue + points) % points;
    std::ranges::sort(shifted);
    shifts.insert(std::move(shifted));
  }
  return *shifts.begin();
}

VoltageGraph quadrangle_of_order(int p) {
  const std::vector<bool> is_on = singer_hyperplane(p, 4);
  const int points = count_points(p, 4);
  // The subfield's points are the multiples of p^2 + 1, and two of them span it.
  int twist = 0;
  while (!is_on[twist] || !is_on[(twist + p * p + 1) % points]) ++twist;
  const auto are_collinear = [&](int left, int right) {
    return is_on[(twist + left + Int{p} * p * right) % points];
  };
  // A shift of order 2 would fix some lines, so only those of odd order are used.
  const int step = p == 2 ? p + 1 : 2 * (p + 1);
  std::set<std::vector<int>> lines;
  for (int first = 0; first < step; ++first) {
    std::vector<int> others;
    for (int point = 0; point < points; ++point) {
      if (point != first && are_collinear(first, point)) others.push_back(point);
    }
    while (!others.empty()) {
      std::vector<int> line{first};
      const int second = others[0];
      const auto rest = std::partition(others.begin(), others.end(),
                                       [&](int point) { return !are_collinear(second, point); });
      line.insert(line.end(), rest, others.end());
      others.erase(rest, others.end());
      lines.insert(least_shift(line, step, points));
    }
  }
  VoltageGraph graph{step, points / step};
  for (const std::vector<int>& line : lines) {
    for (const int point : line)
      graph.base_edges.push_back({point % step, graph.base_vertices, point / step});
    ++graph.base_vertices;
  }
  return graph;
}

/// Each has as many lines as points, and p + 1 points on a line.
std::vector<KnownGraph> geometries(const char* name, int capacity, int coordinates, int most_order,
                                   VoltageGraph (*build)(int)) {
  std::vector<KnownGraph> all;
  for (int p = 2; p <= most_order; ++p) {
    const Int points = count_points(p, coordinates);
    if (is_prime(p))
      all.push_back({fmt::format("{} of order {}", name, p), capacity, 2 * points, (p + 1) * points,
                     [=] { return build(p); }});
  }
  return all;
}

}  // namespace

KnownGraph as_known(std::string name, int capacity, const VoltageGraph& graph) {
  return {std::move(name), capacity, graph.vertices(), graph.edges(), [graph] { return graph; }};
}

const std::vector<KnownGraph>& cages() {
  static const std::vector<KnownGraph> all{
      as_known("the Tutte-Coxeter graph", 6, ring_with_chords(30, {-13, -9, 7, -7, 9, 13})),
      as_known("the McGee graph", 5, ring_with_chords(24, {12, 7, -7})),
      as_known("the Heawood graph", 4, ring_with_chords(14, {5, -5})),
      as_known("the Petersen graph", 4, pentagons_and_pentagrams(1)),
      as_known("the Hoffman-Singleton graph", 4, pentagons_and_pentagrams(5))};
  return all;
}

const std::vector<KnownGraph>& planes() {
  static const auto all = geometries("the projective plane", 4, 3, 211, plane_of_order);
  return all;
}

const std::vector<KnownGraph>& quadrangles() {
  static const auto all = geometries("the generalised quadrangle", 6, 4, 71, quadrangle_of_order);
  return all;
}

const KnownGraph* smallest_for(Int universe, Int capacity, const std::vector<KnownGraph>& graphs) {
  const KnownGraph* best = nullptr;
  for (const KnownGraph& graph : graphs) {
    if (graph.capacity >= capacity &&
        (best == nullptr || graph.space_for(universe) < best->space_for(universe)))
      best = &graph;
  }
  return best;
}

Big KnownGraph::space_for(Int universe) const {
  return checker::space_on_graph(to_big(vertices), to_big(edges), to_big(universe));
}

}  // namespace bpds::constructions
