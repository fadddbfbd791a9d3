#include "discover/trees.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/problem/queries.hpp"
#include "support/util/counted.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::discover {
namespace {

constexpr std::size_t kMostSymmetries = 128;

Permutation identity(int tables) {
  Permutation permutation(tables);
  std::iota(permutation.begin(), permutation.end(), 0);
  return permutation;
}

/// By trying each permutation with each set of negations.
Tree tree_of(std::string name, int tables, std::optional<Query> query) {
  std::vector<bool> answers(1U << tables);
  for (int row = 0; row < 1 << tables; ++row)
    answers[row] = query && query->answer(memory_of(row, tables));
  Tree tree{std::move(name), tables, std::move(query), {}};
  Permutation permutation = identity(tables);
  const std::vector<int> rows = identity(1 << tables);
  const auto keeps_answers = [&](int negated) {
    return std::ranges::all_of(rows, [&](int row) {
      int image = negated;
      for (int table = 0; table < tables; ++table)
        image ^= (row >> table & 1) << permutation[table];
      return answers[image] == answers[row];
    });
  };
  do {
    if (std::ranges::any_of(rows, keeps_answers)) tree.symmetries.push_back(permutation);
  } while (std::ranges::next_permutation(permutation).found);
  return tree;
}

/// Table t leads to tables 2t + 1 and 2t + 2, and the last bit is the answer. Any other tree is
/// this one with some tables constant or equal.
Tree full_tree(int depth) {
  const int tables = (1 << depth) - 1;
  QueryBuilder builder;
  std::vector<int> subtrees(2UL * tables + 1);
  for (int node = 2 * tables; node >= 0; --node)
    subtrees[node] = node >= tables
                         ? 1 - node % 2
                         : builder.probe(node, subtrees[2 * node + 1], subtrees[2 * node + 2]);
  Tree tree{fmt::format("trees of depth {}", depth), tables, builder.finish(subtrees[0]), {}};
  // A symmetry swaps the two subtrees of some inner nodes. Those that swap few come first.
  std::vector<unsigned> swaps(1U << tables / 2);
  std::iota(swaps.begin(), swaps.end(), 0);
  std::ranges::stable_sort(swaps, {}, [](unsigned swapped) { return std::popcount(swapped); });
  for (const unsigned swapped : std::span(swaps).first(std::min(swaps.size(), kMostSymmetries))) {
    Permutation& image = tree.symmetries.emplace_back(tables);
    for (int node = 1; node < tables; ++node) {
      const int parent = (node - 1) / 2;
      image[node] = 2 * image[parent] + 1 + static_cast<int>((node - 1 + (swapped >> parent)) % 2);
    }
  }
  return tree;
}

std::vector<Tree> counting_trees(int probes, const Decoders& decoders) {
  std::vector<Tree> trees;
  const bool has_threshold = class_of(decoders).has_threshold;
  for (int width = probes; width >= 1; --width) {
    for (int least = 1; least <= (has_threshold ? width : 1); ++least) {
      trees.push_back(tree_of(
          has_threshold ? fmt::format("at least {} of {}", least, counted(width, "bit"))
                        : fmt::format("the {} of {}", to_string(decoders), counted(width, "bit")),
          width, counting_query(decoders, identity(width), least)));
    }
  }
  return trees;
}

}  // namespace

std::vector<Tree> trees_for(int probes, bool adaptive, const Decoders& decoders) {
  std::vector<Tree> trees;
  switch (shape_of(decoders)) {
    case DecoderClass::Shape::kTree:
      if (adaptive) trees.push_back(full_tree(probes));
      // These add nothing to the deepest tree, but are small enough to be searched with planes.
      if (adaptive && probes > 3) trees.push_back(full_tree(3));
      // Most good schemes count, and there one obstruction serves for every order of the tables.
      if (probes > 3)
        trees
            .emplace_back(
                tree_of(fmt::format("functions that count {} bits", probes), probes, std::nullopt))
            .counts = true;
      if (!adaptive || probes > 3)
        trees.push_back(
            tree_of(fmt::format("all functions of {} bits", probes), probes, std::nullopt));
      return trees;
    case DecoderClass::Shape::kCounting:
      return counting_trees(probes, decoders);
    case DecoderClass::Shape::kTruthTable:
      trees = {tree_of("the given function", decoders.inputs,
                       shallowest_query(decoders.table, decoders.inputs)),
               tree_of("its negation", decoders.inputs,
                       shallowest_query(~decoders.table, decoders.inputs))};
      break;
    case DecoderClass::Shape::kThreeTables:
      trees = {full_tree(2)};
      break;
  }
  const int needed = adaptive ? trees[0].query->depth() : trees[0].tables;
  if (needed > probes)
    throw InputError(fmt::format("the decoders '{}' need {} probes, and q is {}",
                                 to_string(decoders), needed, probes));
  return trees;
}

}  // namespace bpds::discover
