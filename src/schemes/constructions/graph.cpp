// Samples expanders, and verifies their expansion on every small group of elements. So a scheme on
// such a graph is right for certain, and not only with high probability.
#include "schemes/constructions/graph.hpp"

#include <cstdint>
#include <optional>
#include <random>
#include <set>
#include <vector>

#include <fmt/format.h>

#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::constructions {
namespace {

/// Walks through groups of elements, keeping count of the bits that they reach.
class GroupWalk {
 public:
  GroupWalk(const Graph& graph, const Expansion& expansion)
      : graph_(graph), expansion_(expansion), readers_(graph.space) {}

  /// Whether all groups expand that have `element` as their largest, beyond the present members.
  bool expands_from(int element) {
    ++members_;
    for (const int bit : graph_.neighbours[element]) reached_ += readers_[bit]++ == 0 ? 1 : 0;
    bool holds = reached_ >= expansion_[members_];
    const bool can_still_fail =
        members_ + 1 < std::ssize(expansion_) && reached_ < expansion_.back();
    for (int next = element - 1; holds && can_still_fail && next >= 0; --next)
      holds = expands_from(next);
    for (const int bit : graph_.neighbours[element]) reached_ -= --readers_[bit] == 0 ? 1 : 0;
    --members_;
    return holds;
  }

 private:
  const Graph& graph_;
  const Expansion& expansion_;
  std::vector<int> readers_;
  int members_ = 0;
  int reached_ = 0;
};

/// Each element is drawn again until it keeps the expansion. That succeeds in far less space than
/// drawing whole graphs would.
std::optional<Graph> try_sampling(int universe, int space, int degree, const Expansion& expansion,
                                  std::mt19937& random, const StopToken& stop) {
  constexpr int kDraws = 200;
  Graph graph{space, {}};
  for (int draws = 0; std::ssize(graph.neighbours) < universe;) {
    stop.throw_if_requested();
    if (space < degree || ++draws > kDraws) return std::nullopt;
    graph.neighbours.push_back(sample_set(degree, space, random));
    if (GroupWalk(graph, expansion).expands_from(static_cast<int>(graph.neighbours.size()) - 1)) {
      draws = 0;
    } else {
      graph.neighbours.pop_back();
    }
  }
  return graph;
}

}  // namespace

Expansion expansion_by(int numerator, int denominator, bool strict, int largest) {
  Expansion expansion{0};
  for (int size = 1; size <= largest; ++size)
    expansion.push_back((numerator * size + denominator - (strict ? 0 : 1)) / denominator);
  return expansion;
}

bool expands(const Graph& graph, const Expansion& expansion, const StopToken& stop) {
  GroupWalk walk(graph, expansion);
  for (int element = 0; element < std::ssize(graph.neighbours); ++element) {
    stop.throw_if_requested();
    if (!walk.expands_from(element)) return false;
  }
  return true;
}

Set sample_set(int count, int range, std::mt19937& random) {
  std::set<int> drawn;
  while (std::ssize(drawn) < count) drawn.insert(static_cast<int>(random() % range));
  return {drawn.begin(), drawn.end()};
}

Graph sample_expander(int universe, int space, int degree, const Expansion& expansion,
                      std::uint32_t seed, const StopToken& stop) {
  const int largest = static_cast<int>(expansion.size()) - 1;
  if (const auto groups = count_sets(universe, largest); groups > limits::kExpansionGroups) {
    throw TooLarge(
        fmt::format("verifying the expansion takes {}{} groups of elements, and the limit is {}",
                    groups == kManySets ? "over " : "", groups, limits::kExpansionGroups));
  }
  stop.progress().begin_stage("sampling an expander");
  std::mt19937 random(seed);
  for (int tried = space > 0 ? space : degree;; tried += 1 + tried / 32) {
    const auto graph = try_sampling(universe, tried, degree, expansion, random, stop);
    if (graph && expands(*graph, expansion, stop)) return *graph;
    if (space > 0)
      throw Undecided(fmt::format(
          "sampling found no expander in {} bits; try more space or another --seed", space));
  }
}

}  // namespace bpds::constructions
