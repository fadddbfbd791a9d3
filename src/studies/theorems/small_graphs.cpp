// Lists small bipartite graphs up to renaming, one element at a time. Expansion is hereditary, so
// every graph that expands extends a smaller one that does.
#include "studies/theorems/small_graphs.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace bpds::theorems {
namespace {

using constructions::Graph;
/// Up to renaming bits, a graph is the sorted list of each bit's readers, as masks.
using Readers = std::vector<unsigned>;

Graph graph_of(const Readers& readers, int elements) {
  Graph graph{static_cast<int>(readers.size()), std::vector<Set>(elements)};
  for (int bit = 0; bit < graph.space; ++bit) {
    for (int element = 0; element < elements; ++element) {
      if ((readers[bit] >> element & 1) != 0) graph.neighbours[element].push_back(bit);
    }
  }
  return graph;
}

Readers least_renaming(const Readers& readers, int elements) {
  std::vector<int> order(elements);
  std::iota(order.begin(), order.end(), 0);
  Readers least;
  Readers renamed(readers.size());
  do {
    std::ranges::transform(readers, renamed.begin(), [&](unsigned mask) {
      unsigned image = 0;
      for (int element = 0; element < elements; ++element)
        image |= (mask >> element & 1) << order[element];
      return image;
    });
    std::ranges::sort(renamed);
    if (least.empty() || renamed < least) least = renamed;
  } while (std::ranges::next_permutation(order).found);
  return least;
}

/// Every way for one more element to read `degree` bits, old or new.
std::set<Readers> extensions(const Readers& readers, int element, int degree) {
  std::set<Readers> all;
  Set shared;
  do {
    Readers extended = readers;
    for (const int bit : shared) extended[bit] |= 1U << element;
    extended.insert(extended.end(), degree - shared.size(), 1U << element);
    std::ranges::sort(extended);
    all.insert(extended);
  } while (next_set(shared, static_cast<int>(readers.size()), degree));
  return all;
}

}  // namespace

std::vector<Graph> small_graphs(int degree, int most_elements,
                                const constructions::Expansion& expansion, const StopToken& stop) {
  std::vector<Graph> graphs;
  std::set<Readers> layer{{}};
  for (int elements = 1; elements <= most_elements; ++elements) {
    for (const Readers& smaller : std::exchange(layer, {})) {
      for (const Readers& readers : extensions(smaller, elements - 1, degree)) {
        const Graph graph = graph_of(readers, elements);
        if (expands(graph, expansion, stop) &&
            layer.insert(least_renaming(readers, elements)).second)
          graphs.push_back(graph);
      }
    }
  }
  return graphs;
}

std::string to_string(const Graph& graph) {
  std::vector<std::string> sets;
  for (const Set& bits : graph.neighbours) sets.push_back(bpds::to_string(bits));
  return fmt::format("elements that read {}", fmt::join(sets, ", "));
}

}  // namespace bpds::theorems
