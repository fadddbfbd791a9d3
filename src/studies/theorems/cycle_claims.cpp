// Blue, section 9.1, for simple graphs.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <queue>
#include <random>
#include <set>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "schemes/constructions/graph.hpp"
#include "studies/theorems/checks.hpp"

namespace bpds::theorems {
namespace {

/// Two vertices, the smaller first.
using Edge = Set;
using Edges = std::set<Edge>;

std::string describe(int vertices, const Edges& edges) {
  std::string text = fmt::format("the graph on {} vertices with {} edges:", vertices, edges.size());
  for (const Edge& edge : edges) text += fmt::format(" {}-{}", edge[0], edge[1]);
  return text;
}

/// The edges of a shortest path between the ends of `edge` that does not use it, or none.
Edges detour(int vertices, const Edges& edges, const Edge& edge) {
  std::vector<Set> neighbours(vertices);
  for (const Edge& other : edges) {
    for (int end = 0; end < 2 && other != edge; ++end)
      neighbours[other[end]].push_back(other[1 - end]);
  }
  std::vector<int> previous(vertices, -1);
  previous[edge[0]] = edge[0];
  std::queue<int> open({edge[0]});
  for (; !open.empty(); open.pop()) {
    for (const int next : neighbours[open.front()]) {
      if (previous[next] >= 0) continue;
      previous[next] = open.front();
      open.push(next);
    }
  }
  Edges path;
  for (int at = edge[1]; previous[at] >= 0 && at != edge[0]; at = previous[at])
    path.insert({std::min(at, previous[at]), std::max(at, previous[at])});
  return path;
}

int longest_short_cycle(int vertices) { return static_cast<int>(2 * std::log2(vertices)); }

/// Visits every graph with no short cycle that extends `edges` by later ones.
void visit_sparse_graphs(int vertices, Edges& edges, Edge next,
                         const std::function<void()>& visit) {
  visit();
  while (next_set(next, vertices, 2)) {
    const auto around = std::ssize(detour(vertices, edges, next));
    if (around > 0 && around < longest_short_cycle(vertices)) continue;
    edges.insert(next);
    visit_sparse_graphs(vertices, edges, next, visit);
    edges.erase(next);
  }
}

/// Lemma 9.3's proof: takes short cycles out of `edges` until two meet, and returns the vertices of
/// those.
std::set<int> peel_two_cycles(int vertices, Edges& edges) {
  std::vector<Edges> peeled;
  std::vector<int> cycle_at(vertices, -1);
  for (const Edge& edge : Edges(edges)) {
    Edges cycle = edges.contains(edge) ? detour(vertices, edges, edge) : Edges();
    if (cycle.empty() || std::ssize(cycle) >= longest_short_cycle(vertices)) continue;
    cycle.insert(edge);
    std::set<int> joined;
    int met = -1;
    for (const Edge& each : cycle) {
      edges.erase(each);
      joined.insert(each.begin(), each.end());
      met = std::max({met, cycle_at[each[0]], cycle_at[each[1]]});
    }
    for (const int vertex : joined) cycle_at[vertex] = static_cast<int>(peeled.size());
    peeled.push_back(cycle);
    if (met < 0) continue;
    for (const Edge& each : peeled[met]) joined.insert(each.begin(), each.end());
    // The cycles that are not used go back.
    for (std::size_t other = 0; other + 1 < peeled.size(); ++other) {
      if (other != static_cast<std::size_t>(met)) edges.merge(peeled[other]);
    }
    return joined;
  }
  return {};
}

/// Whether `rounds` of peeling give at most `most` vertices that span `surplus` more edges than
/// their number.
bool finds_dense_set(int vertices, const Edges& edges, int rounds, double most, double surplus) {
  std::set<int> chosen;
  Edges rest = edges;
  for (int round = 0; round < rounds; ++round) chosen.merge(peel_two_cycles(vertices, rest));
  const auto spanned = std::ranges::count_if(edges, [&](const Edge& edge) {
    return chosen.contains(edge[0]) && chosen.contains(edge[1]);
  });
  return static_cast<double>(chosen.size()) <= most &&
         static_cast<double>(spanned) >= static_cast<double>(chosen.size()) + surplus;
}

Edges sample_graph(int vertices, int count, std::mt19937& random) {
  Edges edges;
  while (std::ssize(edges) < count) edges.insert(constructions::sample_set(2, vertices, random));
  return edges;
}

constexpr int kSamples = 100;

}  // namespace

Outcome short_cycle(const ProveOptions& asked) {
  const int most = 8 + asked.widen;
  std::int64_t graphs = 0;
  std::int64_t cases = 0;
  for (int vertices = 2; vertices <= most; ++vertices) {
    Edges edges;
    visit_sparse_graphs(vertices, edges, {vertices - 1}, [&] {
      asked.options.stop.throw_if_requested();
      ++graphs;
      // No simple graph on fewer vertices has 2s edges.
      cases += vertices >= 5 ? 1 : 0;
      if (std::ssize(edges) >= (asked.stronger ? vertices : 2 * vertices))
        throw Counterexample(describe(vertices, edges));
    });
  }
  return {Outcome::kVerifiedInRange, fmt::format("s <= {}", most),
          fmt::format("exhaustion: all {} graphs with no short cycle have fewer edges", graphs),
          cases};
}

Outcome dense_small_set(const ProveOptions& asked) {
  std::int64_t graphs = 0;
  const auto test = [&](int vertices, const Edges& edges) {
    asked.options.stop.throw_if_requested();
    ++graphs;
    if (!finds_dense_set(vertices, edges, 1, (asked.stronger ? 1 : 4) * std::log2(vertices), 1))
      throw Counterexample(describe(vertices, edges));
  };
  // Eight vertices are the fewest that have over 3s edges: all 28 but at most three.
  std::vector<Edge> complete;
  for (Edge edge{7}; next_set(edge, 8, 2);) complete.push_back(edge);
  Set missing;
  do {
    Edges edges(complete.begin(), complete.end());
    for (const int index : missing) edges.erase(complete[index]);
    test(8, edges);
  } while (next_set(missing, static_cast<int>(complete.size()), 3));
  std::mt19937 random(asked.options.seed);
  const int most = 256 << std::min(asked.widen, 10);
  for (int vertices = 16; vertices <= most; vertices *= 2) {
    for (int sample = 0; sample < kSamples; ++sample)
      test(vertices, sample_graph(vertices, 3 * vertices + 1, random));
  }
  return {Outcome::kVerifiedInRange,
          fmt::format("all graphs with s <= 8; samples up to s = {}", most),
          fmt::format("the proof's set was built and counted in {} graphs", graphs), graphs};
}

Outcome denser_set(const ProveOptions& asked) {
  std::mt19937 random(asked.options.seed);
  const int most = 512 << std::min(asked.widen, 10);
  int graphs = 0;
  for (int vertices = 128; vertices <= most; vertices *= 2) {
    const double surplus = vertices / (16 * std::log2(vertices));
    for (int sample = 0; sample < kSamples; ++sample, ++graphs) {
      asked.options.stop.throw_if_requested();
      const Edges edges = sample_graph(vertices, 3 * vertices + vertices / 2, random);
      if (!finds_dense_set(vertices, edges, static_cast<int>(std::ceil(surplus)), vertices / 2.0,
                           asked.stronger ? 4 * vertices : surplus)) {
        throw Counterexample(describe(vertices, edges));
      }
    }
  }
  return {
      Outcome::kVerifiedInRange,
      fmt::format("samples only, with n = s = 128..{}; no smaller s than 109 meets the hypothesis",
                  most),
      fmt::format("the proof's set was built and counted in {} graphs", graphs), graphs};
}

}  // namespace bpds::theorems
