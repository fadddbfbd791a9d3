// The named schemes from the papers, against lists of all their sets, and the lemma on girth.
#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <random>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include "helpers/brute_force.hpp"
#include "schemes/constructions/graphs_of_high_girth.hpp"
#include "schemes/constructions/named_program.hpp"
#include "trusted/checker/girth.hpp"
#include "trusted/checker/named_check.hpp"
#include "trusted/checker/scheme_check.hpp"

namespace bpds::test {
namespace {

VoltageGraph random_voltage_graph(std::mt19937& random) {
  const auto below = [&](int most) { return static_cast<int>(random() % most); };
  VoltageGraph graph{2 + below(3), 1 + below(9)};
  const bool has_sides = below(2) == 0;
  for (int edges = 1 + below(4); edges > 0; --edges)
    graph.base_edges.push_back(
        {has_sides ? 0 : below(graph.base_vertices),
         has_sides ? 1 + below(graph.base_vertices - 1) : below(graph.base_vertices),
         below(graph.order)});
  return graph;
}

/// One more than the distance between the ends of some edge, without that edge.
int girth_by_brute_force(const VoltageGraph& graph) {
  constexpr int kNone = 99;
  std::vector<std::array<int, 2>> edges;
  for (const auto& [from, to, shift] : graph.base_edges) {
    for (int copy = 0; copy < graph.order; ++copy)
      edges.push_back({from * graph.order + copy, to * graph.order + (copy + shift) % graph.order});
  }
  int girth = kNone;
  for (const auto& left_out : edges) {
    std::vector<int> distances(graph.vertices(), kNone);
    distances[left_out[0]] = 0;
    for (int round = 0; round < 10; ++round) {
      for (const auto& edge : edges) {
        const int near = std::min(distances[edge[0]], distances[edge[1]]);
        for (const int end : edge) {
          if (&edge != &left_out) distances[end] = std::min(distances[end], near + 1);
        }
      }
    }
    girth = std::min(girth, distances[left_out[1]] + 1);
  }
  return girth;
}

/// Goes through every graph of some girth on the ends of n occupied edges. No other vertex matters,
/// so this proves the lemma for that girth and n in all graphs.
class LocalGraphs {
 public:
  LocalGraphs(int girth, int members) : girth_(girth), members_(members) {}

  bool can_all_be_directed() {
    Distances apart;
    for (int from = 0; from < kMostEnds; ++from) {
      for (int to = 0; to < kMostEnds; ++to) apart[from][to] = from == to ? 0 : girth_;
    }
    return with_occupied(apart, {0}, 0, 0);
  }

 private:
  static constexpr int kMostEnds = 10;
  using Distances =
      int[kMostEnds][kMostEnds];  // NOLINT(modernize-avoid-c-arrays): quick unoptimised

  void join(const Distances& old, int left, int right, Distances& apart) const {
    for (int from = 0; from < kMostEnds; ++from) {
      for (int to = 0; to < kMostEnds; ++to) {
        const int one = old[from][left] + 1 + old[right][to];
        const int other = old[from][right] + 1 + old[left][to];
        const int through = one < other ? one : other;
        apart[from][to] = through < old[from][to] ? through : old[from][to];
      }
    }
  }

  /// `heads` has the vertices that the occupied edges point to, for each way that is left. As n is
  /// below the girth, they form a forest, so each can be given one new end or two.
  bool with_occupied(const Distances& old, const std::vector<unsigned>& heads, int edges,
                     int ends) {
    if (edges == members_) return with_others(old, heads, ends, 0);
    for (int left = 0; left <= ends; ++left) {
      const int right = left == ends ? ends + 1 : ends;
      std::vector<unsigned> more;
      for (const unsigned taken : heads) {
        if ((taken >> left & 1) == 0) more.push_back(taken | 1U << left);
        more.push_back(taken | 1U << right);
      }
      Distances apart;
      join(old, left, right, apart);
      if (!with_occupied(apart, more, edges + 1, right + 1)) return false;
    }
    return true;
  }

  bool with_others(const Distances& old, const std::vector<unsigned>& heads, int ends, int first) {
    for (int pair = first; pair < ends * ends; ++pair) {
      const int left = pair / ends;
      const int right = pair % ends;
      if (left >= right || old[left][right] + 1 < girth_) continue;
      std::vector<unsigned> rest = heads;
      std::erase_if(rest,
                    [&](unsigned taken) { return (taken >> left & taken >> right & 1) != 0; });
      Distances apart;
      join(old, left, right, apart);
      if (rest.empty() || !with_others(apart, rest, ends, pair + 1)) return false;
    }
    return true;
  }

  int girth_;
  int members_;
};

}  // namespace

TEST_CASE("the checker's girth is that of brute force") {
  std::mt19937 random(1);
  std::set<int> girths;
  for (int round = 0; round < 600; ++round) {
    const VoltageGraph graph = random_voltage_graph(random);
    const int girth = girth_by_brute_force(graph);
    girths.insert(girth);
    for (int asked = checker::has_two_sides(graph) ? 4 : 3; asked <= 10; asked += 2)
      REQUIRE(checker::has_girth(graph, asked, {}) == (girth >= asked));
  }
  CHECK(girths.size() >= 9);
}

TEST_CASE("girth 5 serves four members and girth 7 five, in every graph") {
  CHECK(LocalGraphs(5, 4).can_all_be_directed());
  CHECK(LocalGraphs(7, 5).can_all_be_directed());
  CHECK_FALSE(LocalGraphs(4, 4).can_all_be_directed());
  CHECK_FALSE(LocalGraphs(6, 5).can_all_be_directed());
}

TEST_CASE("a published scheme is accepted only if it stores every set, in just that space") {
  std::mt19937 random(2);
  const auto up_to = [&](int most) { return 1 + static_cast<int>(random() % most); };
  const std::vector<Decoders> classes = sample_classes();
  for (std::size_t kind = NamedScheme::kWitnessCode; kind < kSchemeNames.size(); ++kind) {
    int accepted = 0;
    for (int round = 0; round < 5000 && accepted < 40; ++round) {
      const int capacity = up_to(5);
      NamedScheme named{{up_to(capacity <= 2 ? 30 : 11), capacity, 0, 0, round % 2 == 0,
                         round % 3 == 0 ? classes[random() % classes.size()] : Decoders{}},
                        static_cast<NamedScheme::Kind>(kind)};
      for (const std::string_view name : kSchemeNames.at(kind).parameters) {
        if (!name.empty())
          named.parameters[std::string(name)] = up_to(kind == NamedScheme::kPolynomials ? 7 : 4);
      }
      if (kind == NamedScheme::kGirth) named.graph = random_voltage_graph(random);
      Problem& claim = named.claim;
      while (claim.probes < 13 && !checker::space_of(named)) ++claim.probes;
      const auto space = checker::space_of(named);
      if (!space) continue;
      claim.space = static_cast<int>(space->get_si());
      INFO(kSchemeNames.at(kind).name, " for ", to_string(claim));
      const NamedProgram program(named, {});
      REQUIRE((program.map.space() == claim.space && program.map.tables().back().name != "Rest"));
      REQUIRE_FALSE(
          checker::find_flaw({claim, program.queries(), list_memories(program, claim, {})}, {}));
      REQUIRE(checker::meets_claim(named));
      --claim.space;
      REQUIRE_FALSE(checker::meets_claim(named));
      ++accepted;
    }
    CHECK_MESSAGE(accepted == 40, kSchemeNames.at(kind).name);
  }
}

TEST_CASE("each plane and quadrangle has its size and its girth, and stores crowded sets") {
  std::mt19937 random(3);
  for (const auto* family : {&constructions::planes(), &constructions::quadrangles()}) {
    for (const constructions::KnownGraph& known : std::span(*family).first(6)) {
      const auto edges = static_cast<int>(known.edges);
      NamedScheme named{{edges, known.capacity, edges + static_cast<int>(known.vertices), 2, true},
                        NamedScheme::kGirth,
                        {},
                        known.build()};
      INFO(known.name);
      REQUIRE((named.graph.edges() == known.edges && named.graph.vertices() == known.vertices));
      REQUIRE(checker::meets_claim(named));
      const NamedProgram program(named, {});
      for (int round = 0; round < 300 && edges < 200; ++round) {
        std::set<Int> members;
        while (std::ssize(members) < known.capacity)
          members.insert(static_cast<Int>(random() % edges));
        const SparseMemory memory = *program.store({members.begin(), members.end()});
        for (Int element = 0; element < edges; ++element) {
          if (run_query(program, element, memory).answer != members.contains(element))
            FAIL("a wrong answer");
        }
      }
      ++named.claim.capacity;
      CHECK_FALSE(checker::meets_claim(named));
    }
  }
}

}  // namespace bpds::test
