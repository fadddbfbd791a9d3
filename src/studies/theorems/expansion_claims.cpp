// The lemmas on colouring expanders, from Blue, sections 5 and 6, and Buhrman et al., section 3.
// Each is tried on every small graph that meets its hypothesis, and on every set.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "schemes/constructions/colouring.hpp"
#include "studies/theorems/checks.hpp"
#include "studies/theorems/small_graphs.hpp"
#include "trusted/problem/randomized.hpp"

namespace bpds::theorems {
namespace {

using constructions::expansion_by;
using constructions::Graph;
/// Nothing if the set does not meet the hypothesis.
using GraphTest = std::function<std::optional<bool>(const Graph&, const Set& members)>;

struct GraphFamily {
  int degree;
  int most_elements;
  int capacity;
  constructions::Expansion expansion;
};

Memory bits_of(const Graph& graph, const Set& elements) {
  Memory read(graph.space);
  for (const int element : elements) {
    for (const int bit : graph.neighbours[element]) read[bit] = true;
  }
  return read;
}

/// Unless a member shares a bit with another element, the members' bits can simply be set.
bool shares_a_bit(const Graph& graph, const Set& members) {
  const Memory read = bits_of(graph, members);
  for (int element = 0; element < std::ssize(graph.neighbours); ++element) {
    if (!std::ranges::binary_search(members, element) &&
        std::ranges::any_of(graph.neighbours[element], [&](int bit) { return read[bit]; }))
      return true;
  }
  return false;
}

/// For example "n = 1 with U <= 4; n = 2 with U <= 5".
std::string range_of(const std::vector<GraphFamily>& families) {
  std::vector<std::string> parts;
  parts.reserve(families.size());
  for (const GraphFamily& family : families) {
    parts.push_back(fmt::format("{}{}U <= {}",
                                family.degree == families.back().degree
                                    ? ""
                                    : fmt::format("degree {} with ", family.degree),
                                family.capacity == 0 || family.capacity >= family.most_elements
                                    ? ""
                                    : fmt::format("n = {} with ", family.capacity),
                                family.most_elements));
  }
  return fmt::format("{}; any s", fmt::join(parts, "; "));
}

Outcome test_all(const std::vector<GraphFamily>& families, const ProveOptions& asked,
                 const GraphTest& passes) {
  std::size_t graphs = 0;
  std::size_t sets = 0;
  std::int64_t cases = 0;
  for (const GraphFamily& family : families) {
    for (const Graph& graph :
         small_graphs(family.degree, family.most_elements, family.expansion, asked.options.stop)) {
      ++graphs;
      asked.options.stop.throw_if_requested();
      Set members;
      do {
        ++sets;
        const auto passed = passes(graph, members);
        if (passed == false)
          throw Counterexample(
              fmt::format("{}, with the set {}", to_string(graph), bpds::to_string(members)));
        cases += passed && shares_a_bit(graph, members) ? 1 : 0;
      } while (next_set(members, static_cast<int>(graph.neighbours.size()), family.capacity));
    }
  }
  return {Outcome::kVerifiedInRange, range_of(families),
          fmt::format("exhaustion: {} graphs, {} sets", graphs, sets), cases};
}

int ones_of(const Set& bits, const Memory& memory) {
  return static_cast<int>(std::ranges::count_if(bits, [&](int bit) { return memory[bit]; }));
}

/// The colouring is checked by itself, and not taken from the algorithm's word.
GraphTest colours_three_two(std::optional<Memory> (*algorithm)(const Graph&, const Set&)) {
  return [algorithm](const Graph& graph, const Set& members) {
    const auto memory = algorithm(graph, members);
    for (int element = 0; memory && element < std::ssize(graph.neighbours); ++element) {
      if ((ones_of(graph.neighbours[element], *memory) >= 3) !=
          std::ranges::binary_search(members, element))
        return false;
    }
    return memory.has_value();
  };
}

Set others(const Graph& graph, const Set& members) {
  Set rest;
  for (int element = 0; element < std::ssize(graph.neighbours); ++element) {
    if (!std::ranges::binary_search(members, element)) rest.push_back(element);
  }
  return rest;
}

/// Definition 3.5, for groups of up to `capacity` elements. `slack` endangers that many more.
bool has_intersection_property(const Graph& graph, const Set& members, int most_wrong, int capacity,
                               int slack) {
  const std::array sides{members, others(graph, members)};
  for (const int side : {0, 1}) {
    for (Set places; next_set(places, static_cast<int>(sides[side].size()), capacity);) {
      Set group = places;
      for (int& element : group) element = sides[side][element];
      const Memory read = bits_of(graph, group);
      const auto endangered = std::ranges::count_if(sides[1 - side], [&](int element) {
        return ones_of(graph.neighbours[element], read) > most_wrong;
      });
      if (endangered >= std::ssize(group) + slack) return false;
    }
  }
  return true;
}

std::vector<GraphFamily> small_capacities(int most_elements, int numerator, int denominator) {
  std::vector<GraphFamily> families;
  // With n = 1 almost all graphs qualify, and one element fewer keeps their number in hand.
  for (int capacity = 1; 2 * capacity <= most_elements + 1; ++capacity) {
    families.push_back({4, most_elements - (capacity == 1 ? 1 : 0), capacity,
                        expansion_by(numerator, denominator, true, 2 * capacity)});
  }
  return families;
}

}  // namespace

Outcome greedy_colours_all(const ProveOptions& asked) {
  const int most = 5 + asked.widen;
  return test_all(
      {{4, most, most,
        asked.stronger ? expansion_by(8, 3, true, most) : expansion_by(14, 5, true, most)}},
      asked, colours_three_two(constructions::colour_greedily));
}

Outcome greedy_colours_small_sets(const ProveOptions& asked) {
  return test_all(small_capacities(5 + asked.widen, asked.stronger ? 12 : 14, 5), asked,
                  colours_three_two(constructions::colour_greedily));
}

Outcome matching_colours(const ProveOptions& asked) {
  return test_all(small_capacities(5 + asked.widen, asked.stronger ? 7 : 8, 3), asked,
                  colours_three_two(constructions::colour_with_matchings));
}

// The graph is the group W itself, as the lemma speaks of nothing outside W.
Outcome counting_condition(const ProveOptions& asked) {
  const int most = 5 + asked.widen;
  return test_all(
      {{4, most, most, expansion_by(asked.stronger ? 7 : 8, 3, false, most)}}, asked,
      [](const Graph& graph, const Set& members) -> std::optional<bool> {
        const std::array read{bits_of(graph, others(graph, members)), bits_of(graph, members)};
        int demands = 0;
        for (int element = 0; element < std::ssize(graph.neighbours); ++element) {
          const int member = std::ranges::binary_search(members, element) ? 1 : 0;
          const int precoloured = 4 - ones_of(graph.neighbours[element], read[1 - member]);
          if (precoloured >= 2 + member) return std::nullopt;
          demands += 2 + member - precoloured;
        }
        for (int bit = 0; bit < graph.space; ++bit) demands -= read[0][bit] && read[1][bit] ? 1 : 0;
        return demands <= 0;
      });
}

Outcome intersection_colours(const ProveOptions& asked) {
  const int most = 5 + asked.widen;
  return test_all(
      {{4, most - 1, most, {0, 0}}, {3, most, most, {0, 0}}}, asked,
      [&](const Graph& graph, const Set& members) -> std::optional<bool> {
        if (!has_intersection_property(graph, members, 1, static_cast<int>(members.size()),
                                       asked.stronger ? 1 : 0))
          return std::nullopt;
        const auto memory = colour_in_layers(graph, members, 1);
        for (int element = 0; memory && element < std::ssize(graph.neighbours); ++element) {
          const int ones = ones_of(graph.neighbours[element], *memory);
          if ((std::ranges::binary_search(members, element)
                   ? std::ssize(graph.neighbours[element]) - ones
                   : ones) > 1)
            return false;
        }
        return memory.has_value();
      });
}

// With an error of w/d, groups of up to 2n elements read d - w/2 bits for each.
Outcome expansion_intersects(const ProveOptions& asked) {
  const int most = 5 + asked.widen;
  Outcome outcome;
  std::string evidence;
  std::int64_t cases = 0;
  for (const auto& [degree, wrong] : {std::pair(3, 1), {4, 1}, {4, 2}, {5, 2}}) {
    const int most_wrong = wrong;
    outcome = test_all({{degree, most, 2,
                         expansion_by(2 * degree - (asked.stronger ? 2 : 1) * wrong, 2, false, 4)}},
                       asked, [&](const Graph& graph, const Set& members) {
                         return has_intersection_property(graph, members, most_wrong, 2, 0);
                       });
    evidence += fmt::format("{}{} wrong of {}: {}", evidence.empty() ? "" : "; ", wrong, degree,
                            outcome.evidence);
    cases += outcome.cases;
  }
  return {outcome.status, outcome.range, evidence, cases};
}

Outcome heavy_bits_steps(const ProveOptions& asked) {
  const Outcome touched = test_all(
      {{3, 5 + asked.widen, 0, {0, 0}}}, asked, [&](const Graph& graph, const Set& /*members*/) {
        std::vector<Set> readers(graph.space);
        for (int element = 0; element < std::ssize(graph.neighbours); ++element) {
          for (const int bit : graph.neighbours[element]) readers[bit].push_back(element);
        }
        std::ranges::sort(readers, std::greater<>(), &Set::size);
        Memory reached(graph.neighbours.size());
        for (int taken = 1; taken <= graph.space; ++taken) {
          for (const int element : readers[taken - 1]) reached[element] = true;
          if (std::ranges::count(reached, true) * graph.space <
              (asked.stronger ? 3 : 1) * std::ssize(reached) * taken)
            return false;
        }
        return true;
      });
  int least = 2;
  while (least < 16 * std::log2(least)) ++least;
  return {Outcome::kVerifiedInRange,
          fmt::format("none, as 16 lg U <= n <= U needs U >= {}; one step of the proof for {}",
                      least, touched.range),
          "the r heaviest bits are read by rU/s elements, by " + touched.evidence};
}

}  // namespace bpds::theorems
