// The moves of the annealer: flip a leaf, move a probe, or start a query anew. Each keeps the query
// in its class, and keeps it rejecting the memory of zeros.
#include "solve/engines/symmetric/mutator.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>
#include <vector>

#include "support/problem/queries.hpp"

namespace bpds::symmetric {
namespace {

using Kind = Decoders::Kind;

/// Larger queries are allowed, but have too many variants to be improved at random.
constexpr int kDeepestTree = 6;
constexpr int kWidestCount = 8;

/// A full tree is stored backwards in heap order: place 1 is the root, and place p has the children
/// 2p and 2p + 1.
Query::Node& at_place(Query& tree, int place) { return tree.nodes[tree.nodes.size() - place]; }

int& leaf_of(Query& tree, int leaf) {
  Query::Node& node = at_place(tree, static_cast<int>(tree.nodes.size() + 1 + leaf) / 2);
  return leaf % 2 == 0 ? node.zero : node.one;
}

}  // namespace

Mutator::Mutator(const Problem& problem, const Symmetry& symmetry, Random& random)
    : problem_(problem),
      random_(random),
      width_(std::min(problem.probes,
                      problem.decoders.kind == Kind::kAny ? kDeepestTree : kWidestCount)) {
  if (problem.decoders.kind != Kind::kThreeTable) return;
  std::vector<int> table_of_orbit(symmetry.orbit_of_bit.back() + 1);
  for (int orbit = 0; orbit < std::ssize(table_of_orbit); ++orbit)
    table_of_orbit[orbit] = orbit < 3 ? orbit : below(random, 3);
  std::ranges::shuffle(table_of_orbit, random);
  for (int bit = 0; bit < problem.space; ++bit)
    tables_.at(table_of_orbit[symmetry.orbit_of_bit[bit]]).push_back(bit);
}

bool Mutator::is_usable() const {
  return problem_.decoders.kind != Kind::kThreeTable ||
         std::ranges::none_of(tables_, [](const auto& table) { return table.empty(); });
}

std::vector<int> Mutator::distinct_bits(int count) {
  std::vector<int> bits;
  while (std::ssize(bits) < count) {
    const int bit = below(random_, problem_.space);
    if (std::ranges::count(bits, bit) == 0) bits.push_back(bit);
  }
  return bits;
}

Query Mutator::fresh() {
  const Decoders& decoders = problem_.decoders;
  if (decoders.kind == Kind::kAny) return fresh_tree();
  if (decoders.kind == Kind::kThreeTable) {
    const auto pick = [&](int table) {
      return tables_.at(table)[below(random_, tables_.at(table).size())];
    };
    const std::array bits{pick(0), pick(1), pick(2)};
    return selector_query(bits[0], bits[1], bits[2]);
  }
  if (counts_ones(decoders)) {
    const std::vector<int> bits = distinct_bits(1 + below(random_, width_));
    return counting_query(decoders, bits,
                          class_of(decoders).has_threshold ? 1 + below(random_, bits.size()) : 1);
  }
  std::vector<BitLiteral> inputs;
  const int flipped = below(random_, 1 << decoders.inputs);
  for (const int bit : distinct_bits(decoders.inputs))
    inputs.push_back({bit, (flipped >> inputs.size() & 1) != 0});
  return substituted(shallowest_query(decoders.table, decoders.inputs), inputs,
                     (decoders.table >> flipped & 1) != 0);
}

/// It starts as a conjunction, which leaves the other queries most room.
Query Mutator::fresh_tree() {
  const int places = (1 << width_) - 1;
  const auto name_of = [&](int place) {
    return place > places ? Query::kFalse : Query::kFirstNode + places - place;
  };
  const std::vector<int> bits = distinct_bits(width_);
  Query tree{std::vector<Query::Node>(places), name_of(1)};
  for (int place = 1; place <= places; ++place) {
    const int level = static_cast<int>(std::bit_width(static_cast<unsigned>(place))) - 1;
    at_place(tree, place) = {problem_.adaptive ? below(random_, problem_.space) : bits[level],
                             name_of(2 * place), name_of(2 * place + 1)};
  }
  leaf_of(tree, 1 + below(random_, places)) = Query::kTrue;
  return tree;
}

Query Mutator::adopted(const Query& query) {
  const std::vector<int> support = query.support();
  if (support.empty() || query.answer(Memory(problem_.space)) ||
      (problem_.adaptive ? query.depth() : std::ssize(support)) > width_)
    return fresh();
  if (problem_.decoders.kind != Kind::kAny) return query;
  Query tree = fresh_tree();
  const int places = static_cast<int>(tree.nodes.size());
  std::vector<int> bits = support;
  for (const int bit : distinct_bits(width_)) {
    if (std::ranges::count(support, bit) == 0) bits.push_back(bit);
  }
  // The part of `query` below each place of the full tree, and the memory that leads there.
  std::vector<std::pair<int, Memory>> parts(2 * places + 2, {query.root, Memory(problem_.space)});
  for (int place = 1; place <= places; ++place) {
    const int name = parts[place].first;
    const bool follows = problem_.adaptive && name >= Query::kFirstNode;
    const int probe =
        follows ? query.node(name).probe : bits[std::bit_width(static_cast<unsigned>(place)) - 1];
    at_place(tree, place).probe = probe;
    for (const int side : {0, 1}) {
      auto& [child, its_memory] = parts[2 * place + side] = parts[place];
      if (follows) child = side == 0 ? query.node(name).zero : query.node(name).one;
      its_memory[probe] = side == 1;
    }
  }
  for (int leaf = 0; leaf <= places; ++leaf) {
    const auto& [name, memory] = parts[places + 1 + leaf];
    leaf_of(tree, leaf) = problem_.adaptive      ? name
                          : query.answer(memory) ? Query::kTrue
                                                 : Query::kFalse;
  }
  return tree;
}

/// Replaces one bit by another, or swaps the two if the query reads both.
void Mutator::move_one_bit(Query& query) {
  const int level = below(random_, width_);
  const int from = problem_.decoders.kind == Kind::kAny && !problem_.adaptive
                       ? at_place(query, 1 << level).probe
                       : query.nodes[below(random_, query.nodes.size())].probe;
  const int to = below(random_, problem_.space);
  for (Query::Node& node : query.nodes) {
    if (node.probe == from || node.probe == to) node.probe = from + to - node.probe;
  }
}

void Mutator::mutate_tree(Query& query) {
  const int places = static_cast<int>(query.nodes.size());
  const int move = below(random_, 8);
  if (move < 4) {
    leaf_of(query, 1 + below(random_, places)) ^= 1;
  } else if (move < 7 && problem_.adaptive) {
    query.nodes[below(random_, places)].probe = below(random_, problem_.space);
  } else {
    move_one_bit(query);
  }
  if (below(random_, 3) == 0) mutate_tree(query);
}

void Mutator::mutate(Query& query) {
  const Kind kind = problem_.decoders.kind;
  if (below(random_, kind == Kind::kAny ? 50 : 4) == 0 || kind == Kind::kThreeTable) {
    query = fresh();
  } else if (kind == Kind::kAny) {
    mutate_tree(query);
  } else {
    move_one_bit(query);
  }
}

}  // namespace bpds::symmetric
