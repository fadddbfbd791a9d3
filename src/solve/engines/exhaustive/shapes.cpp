// Lists the candidate queries, each function once. A shape is a function of the bits 0..k-1 that
// depends on all of them. Every query is one shape on one increasing choice of k addresses, so only
// the few shapes need to be compared with each other.
#include "solve/engines/exhaustive/shapes.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <unordered_set>
#include <utility>
#include <vector>

#include "support/problem/queries.hpp"
#include "trusted/problem/sets.hpp"

namespace bpds::exhaustive {
namespace {

using Kind = Decoders::Kind;

/// The widest shape whose truth table is compared: an adaptive query of three probes.
constexpr int kWidestShape = 7;
using ShapeTable = std::bitset<1 << kWidestShape>;

std::vector<int> first_bits(int count) {
  std::vector<int> bits(count);
  std::iota(bits.begin(), bits.end(), 0);
  return bits;
}

ShapeTable table_of(const Query& query) {
  static const auto bit_tables = [] {
    std::array<ShapeTable, kWidestShape> tables;
    for (std::size_t row = 0; row < ShapeTable().size(); ++row) {
      for (int bit = 0; bit < kWidestShape; ++bit) tables[bit][row] = (row >> bit & 1) != 0;
    }
    return tables;
  }();
  std::vector<ShapeTable> below{ShapeTable(), ShapeTable().set()};
  for (const auto& node : query.nodes) {
    const ShapeTable& bit = bit_tables[node.probe];
    below.push_back((below[node.zero] & ~bit) | (below[node.one] & bit));
  }
  return below[query.root];
}

/// Collects functions of the bits 0..width-1, once each.
class DistinctQueries {
 public:
  void add(Query query) {
    if (seen_.insert(table_of(query)).second) queries_.push_back(std::move(query));
  }
  Queries take() { return std::move(queries_); }

 private:
  std::unordered_set<ShapeTable> seen_;
  Queries queries_;
};

Queries all_functions(int width) {
  Queries functions;
  const auto bits = first_bits(width);
  for (std::uint64_t table = 0; table < std::uint64_t{1} << (1 << width); ++table) {
    functions.push_back(
        tabulated_query(bits, [&](std::uint32_t row) { return (table >> row & 1) != 0; }));
  }
  return functions;
}

/// The functions of 0..width-1 that have a tree of at most `depth` probes. A function that ignores
/// a bit is met first with a tree that does not read it, as smaller depths come first.
Queries all_trees(int width, int depth, const StopToken& stop) {
  if (depth == 0) return all_functions(0);
  const auto shallower = all_trees(width, depth - 1, stop);
  DistinctQueries trees;
  for (const Query& tree : shallower) trees.add(tree);
  for (int bit = 0; bit < width; ++bit) {
    std::vector<const Query*> subtrees;
    for (const Query& tree : shallower) {
      if (!std::ranges::binary_search(tree.support(), bit)) subtrees.push_back(&tree);
    }
    for (const Query* zero : subtrees) {
      stop.throw_if_requested();
      for (const Query* one : subtrees) {
        QueryBuilder builder;
        const int zero_root = builder.graft(*zero);
        trees.add(builder.finish(builder.probe(bit, zero_root, builder.graft(*one))));
      }
    }
  }
  return trees.take();
}

Queries table_variants(const Decoders& decoders) {
  const Query base = shallowest_query(decoders.table, decoders.inputs);
  DistinctQueries variants;
  auto order = first_bits(decoders.inputs);
  do {
    for (int signs = 0; signs < 2 << decoders.inputs; ++signs) {
      std::vector<BitLiteral> inputs(order.size());
      for (int input = 0; input < decoders.inputs; ++input) {
        inputs[input] = {order[input], (signs >> input & 1) != 0};
      }
      variants.add(substituted(base, inputs, signs >> decoders.inputs != 0));
    }
  } while (std::ranges::next_permutation(order).found);
  return variants.take();
}

Queries counting_shapes(const Decoders& decoders, int width) {
  Queries shapes;
  for (int least = 1; least <= (class_of(decoders).has_threshold ? std::max(width, 1) : 1); ++least)
    shapes.push_back(counting_query(decoders, first_bits(width), least));
  return shapes;
}

/// The shapes of each width, from 0 up to `widest`.
std::vector<Queries> shapes_by_width(const Problem& problem, int widest, const StopToken& stop) {
  std::vector<Queries> shapes(widest + 1);
  if (counts_ones(problem.decoders)) {
    for (int width = 0; width <= widest; ++width)
      shapes[width] = counting_shapes(problem.decoders, width);
  } else if (problem.decoders.kind == Kind::kTable) {
    shapes[widest] = table_variants(problem.decoders);
  } else {
    auto functions =
        widest <= problem.probes ? all_functions(widest) : all_trees(widest, problem.probes, stop);
    for (Query& function : functions) {
      const auto support = function.support();
      if (support == first_bits(static_cast<int>(support.size()))) {
        shapes[support.size()].push_back(std::move(function));
      }
    }
  }
  return shapes;
}

Queries three_table_queries(const Layout& layout) {
  std::array<std::vector<int>, 3> tables;
  for (int bit = 0; bit < std::ssize(layout); ++bit) tables[layout[bit]].push_back(bit);
  Queries queries;
  for (const int selector : tables[0]) {
    for (const int if_zero : tables[1]) {
      for (const int if_one : tables[2])
        queries.push_back(selector_query(selector, if_zero, if_one));
    }
  }
  return queries;
}

double choose(int total, int taken) {
  double ways = 1;
  for (int step = 0; step < taken; ++step) ways = ways * (total - step) / (step + 1);
  return ways;
}

double estimate_tree_count(int bits, int depth) {
  if (depth == 0) return 2;
  const double subtrees = estimate_tree_count(bits - 1, depth - 1);
  return std::min(2 + bits * subtrees * (subtrees - 1), std::exp2(std::exp2(bits)));
}

}  // namespace

double estimate_query_count(const Problem& problem) {
  const auto widest = widest_query(problem);
  if (!widest) return 0;
  const double placements = choose(problem.space, *widest);
  switch (shape_of(problem.decoders)) {
    case DecoderClass::Shape::kTree:
      return problem.adaptive ? estimate_tree_count(problem.space, problem.probes)
                              : placements * std::exp2(std::exp2(*widest));
    case DecoderClass::Shape::kTruthTable:
      return placements * static_cast<double>(table_variants(problem.decoders).size());
    case DecoderClass::Shape::kThreeTables:
      return placements;
    case DecoderClass::Shape::kCounting:
      break;
  }
  return static_cast<double>(count_sets(problem.space, *widest)) *
         (class_of(problem.decoders).has_threshold ? *widest / 2.0 : 1);
}

Queries list_queries(const Problem& problem, const Layout& layout, const StopToken& stop) {
  const auto widest = widest_query(problem);
  if (!widest) return {};
  if (problem.decoders.kind == Kind::kThreeTable) return three_table_queries(layout);
  const auto shapes = shapes_by_width(problem, *widest, stop);
  Queries queries;
  Set addresses;
  do {
    stop.throw_if_requested();
    std::vector<BitLiteral> inputs;
    for (const int address : addresses) inputs.push_back({address});
    for (const Query& shape : shapes[addresses.size()])
      queries.push_back(substituted(shape, inputs, false));
  } while (next_set(addresses, problem.space, *widest));
  return queries;
}

}  // namespace bpds::exhaustive
