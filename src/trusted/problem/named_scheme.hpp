#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "trusted/problem/problem.hpp"

namespace bpds {

/// A graph with a cyclic symmetry, given by its quotient: a voltage graph. It has the vertices
/// (v, i) for each base vertex v and each i modulo `order`.
struct VoltageGraph {
  /// For each i, an edge joins (from, i) and (to, i + shift).
  struct Edge {
    int from;
    int to;
    int shift;
    bool operator==(const Edge&) const = default;
  };

  int base_vertices = 0;
  int order = 1;
  std::vector<Edge> base_edges = {};

  [[nodiscard]] std::int64_t vertices() const { return std::int64_t{base_vertices} * order; }
  [[nodiscard]] std::int64_t edges() const { return std::ssize(base_edges) * order; }
  bool operator==(const VoltageGraph&) const = default;
};

/// A scheme that is known by its name, and so needs no list of queries or memories. Whether it
/// serves the claim is a matter of arithmetic (docs/trust/named-schemes.md).
struct NamedScheme {
  enum Kind {
    kBitVector,
    kEmptySet,
    kNumberedSets,
    kConjunctions,
    kWitnessCode,
    kSortedTable,
    kPolynomials,
    kSuperblocks,
    kBlockTree,
    kGirth
  };

  Problem claim;
  Kind kind;
  /// Those that its SchemeName lists. Each is at least 1.
  std::map<std::string, int> parameters = {};
  /// For kGirth.
  VoltageGraph graph = {};

  bool operator==(const NamedScheme&) const = default;
};

struct SchemeName {
  std::string_view name;
  /// The unused places are empty.
  std::array<std::string_view, 3> parameters = {};
};

/// In the order of NamedScheme::Kind.
inline constexpr std::array<SchemeName, 10> kSchemeNames{{
    {"bit-vector"},
    {"empty-set"},
    {"numbered-sets"},
    {"conjunctions"},
    {"witness-code", {"probes", "weight"}},
    {"sorted-table"},
    {"polynomials", {"points", "prime"}},
    {"superblocks", {"block", "blocks", "heavy"}},
    {"block-tree", {"block", "branching", "height"}},
    {"girth"},
}};

/// The least k from 1 to q with C(s, k) >= U, if there is one.
std::optional<int> conjunction_width(const Problem& problem);

}  // namespace bpds
