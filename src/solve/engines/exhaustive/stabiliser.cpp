// Finds the symmetries of a set of queries with nauty (McKay and Piperno, "Practical graph
// isomorphism, II").
//
// The scheme becomes a coloured graph. Vertices 2i and 2i + 1 are bit i and its negation, and each
// query has a vertex that leads to the literals it rests on. The graph depends on the functions
// alone, so its automorphisms are the scheme's symmetries. Each one is verified all the same.
#include "solve/engines/exhaustive/stabiliser.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "support/backends/automorphisms.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::exhaustive {
namespace {

constexpr int kImplicantColour = 8;  // after two signs in each of three tables, and of a kept bit
constexpr int kFirstQueryColour = 9;

/// A counting query is fixed by its bits and by the number of ones that first makes it true.
void add_counting_query(backends::ColouredGraph& graph, const Candidates& candidates, Word id) {
  const auto support = candidates.query(id).support();
  int ones = 0;
  for (std::uint32_t memory = 0; ones < std::ssize(support) && !candidates.answer(id, memory);
       ++ones) {
    memory |= 1U << support[ones];
  }
  const int vertex = graph.add_vertex(kFirstQueryColour + ones);
  for (const int bit : support) graph.edges.emplace_back(vertex, 2 * bit);
}

/// Any other query is drawn as its prime implicants, which do not depend on the tree chosen for it.
void add_implicants(backends::ColouredGraph& graph, const Candidates& candidates, Word id) {
  std::uint32_t support = 0;
  for (const auto& node : candidates.query(id).nodes) support |= 1U << node.probe;
  const auto for_each_subset = [](std::uint32_t mask, const auto& visit) {
    for (std::uint32_t subset = mask;; subset = (subset - 1) & mask) {
      visit(subset);
      if (subset == 0) return;
    }
  };
  const auto implies = [&](std::uint32_t fixed, std::uint32_t ones) {
    const std::uint32_t free = support & ~fixed;
    for (std::uint32_t rest = free; candidates.answer(id, (ones & fixed) | rest);
         rest = (rest - 1) & free) {
      if (rest == 0) return true;
    }
    return false;
  };
  const int vertex = graph.add_vertex(kFirstQueryColour);
  for_each_subset(support, [&](std::uint32_t fixed) {
    for_each_subset(fixed, [&](std::uint32_t ones) {
      if (!implies(fixed, ones)) return;
      for (std::uint32_t rest = fixed; rest != 0; rest &= rest - 1) {
        if (implies(fixed ^ 1U << std::countr_zero(rest), ones)) return;
      }
      const int implicant = graph.add_vertex(kImplicantColour);
      graph.edges.emplace_back(vertex, implicant);
      for (std::uint32_t rest = fixed; rest != 0; rest &= rest - 1) {
        const int bit = std::countr_zero(rest);
        graph.edges.emplace_back(implicant, 2 * bit + ((ones >> bit & 1) != 0 ? 0 : 1));
      }
    });
  });
}

backends::ColouredGraph draw(std::span<const Word> queries, const Candidates& candidates,
                             const Decoders& decoders, const Layout& layout, bool flips) {
  backends::ColouredGraph graph;
  for (const int table : layout) {
    const int positive = graph.add_vertex(2 * table);
    graph.edges.emplace_back(positive, graph.add_vertex(2 * table + (flips ? 0 : 1)));
  }
  for (const Word id : queries)
    (counts_ones(decoders) ? add_counting_query : add_implicants)(graph, candidates, id);
  return graph;
}

/// A flip, a swap and a cycle generate all relabellings of `bits`.
void add_all_relabellings(const std::vector<int>& bits, bool flips,
                          std::vector<Relabelling>& generators) {
  const auto add_cycle = [&](std::size_t length, int flip) {
    Relabelling& cycle = generators.emplace_back(Relabelling::identity());
    for (std::size_t at = 0; at < length; ++at)
      cycle.literal[bits[at]] = static_cast<std::uint8_t>(2 * bits[(at + 1) % length] + flip);
  };
  if (flips && !bits.empty()) add_cycle(1, 1);
  if (bits.size() > 1) add_cycle(2, 0);
  if (bits.size() > 2) add_cycle(bits.size(), 0);
}

}  // namespace

std::vector<Relabelling> stabiliser_of(std::span<const Word> queries, const Candidates& candidates,
                                       const Decoders& decoders, bool flips, bool is_brief,
                                       bool keeps_last) {
  if (candidates.space() == 0) return {};
  std::array<std::vector<int>, 4> unread;
  Layout layout = candidates.layout();
  if (keeps_last) layout.back() = unread.size() - 1;
  backends::ColouredGraph graph = draw(queries, candidates, decoders, layout, flips);
  unsigned read = 0;
  for (const Word id : queries) read |= reads_of(candidates.with_reads(id));
  for (int bit = 0; is_brief && bit < candidates.space(); ++bit) {
    if ((read >> bit & 1) != 0) continue;
    unread.at(layout[bit]).push_back(bit);
    // Colours of their own hold these vertices still.
    for (const int literal : {2 * bit, 2 * bit + 1}) graph.colours[literal] = -1 - literal;
  }
  std::vector<Relabelling> generators;
  backends::analyse_small(graph, backends::Labelling::kAny, [&](const int* image) {
    Relabelling& relabelling = generators.emplace_back(Relabelling::identity());
    for (std::ptrdiff_t bit = 0; bit < std::min(candidates.space(), limits::kSearchSpace); ++bit)
      relabelling.literal[bit] = static_cast<std::uint8_t>(image[2 * bit]);
  });
  for (const std::vector<int>& bits : unread) add_all_relabellings(bits, flips, generators);
  // A false symmetry would give a wrong verdict, so none is taken on trust.
  for (const Relabelling& generator : generators) {
    const auto point = candidates.point_after(generator);
    for (const Word id : queries) {
      const Word image = candidates.fingerprint(id, point);
      if (std::ranges::none_of(
              queries, [&](Word other) { return candidates.fingerprint(other) == image; })) {
        throw InternalError("a graph automorphism is no symmetry of the queries");
      }
    }
  }
  return generators;
}

Relabelling canonical_relabelling(std::span<const Word> queries, const Candidates& candidates,
                                  const Decoders& decoders) {
  const int space = candidates.space();
  Relabelling relabelling = Relabelling::identity();
  std::vector<bool> placed(space);
  int next = 0;
  for (const int vertex :
       backends::analyse_small(
           draw(queries, candidates, decoders, Layout(space), closed_under_flips(decoders)),
           backends::Labelling::kCanonical, [](const int* /*image*/) {})
           .order) {
    if (vertex >= 2 * space || placed[vertex / 2]) continue;
    placed[vertex / 2] = true;
    relabelling.literal[vertex / 2] = static_cast<std::uint8_t>(2 * next++ + vertex % 2);
  }
  return relabelling;
}

}  // namespace bpds::exhaustive
