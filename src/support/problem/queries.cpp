// The decision trees of the functions that schemes use most.
#include "support/problem/queries.hpp"

#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace bpds {

Memory memory_of(std::uint64_t number, int bits) {
  Memory memory(bits);
  for (int bit = 0; bit < bits; ++bit) memory[bit] = (number >> bit & 1) != 0;
  return memory;
}

Query tabulated_query(std::span<const int> bits, const std::function<bool(std::uint32_t)>& answer) {
  QueryBuilder builder;
  std::vector<int> layer(std::size_t{1} << bits.size());
  for (std::uint32_t row = 0; row < layer.size(); ++row) {
    layer[row] = answer(row) ? Query::kTrue : Query::kFalse;
  }
  for (std::size_t input = bits.size(); input-- > 0;) {
    const std::size_t half = std::size_t{1} << input;
    for (std::size_t row = 0; row < half; ++row) {
      layer[row] = builder.probe(bits[input], layer[row], layer[row + half]);
    }
  }
  return builder.finish(layer[0]);
}

Query symmetric_query(std::span<const int> bits, const std::function<bool(int)>& accepts) {
  QueryBuilder builder;
  // Entry k is the subtree that is reached after k ones, among the bits that are not handled yet.
  std::vector<int> after(bits.size() + 1);
  for (int ones = 0; ones < std::ssize(after); ++ones)
    after[ones] = accepts(ones) ? Query::kTrue : Query::kFalse;
  for (std::size_t read = bits.size(); read-- > 0;) {
    for (std::size_t ones = 0; ones <= read; ++ones)
      after[ones] = builder.probe(bits[read], after[ones], after[ones + 1]);
  }
  return builder.finish(after[0]);
}

std::optional<std::vector<int>> accepted_counts(const Query& query, int bits) {
  std::map<int, bool> answers;
  for (unsigned row = 0; row < 1U << bits; ++row) {
    const bool answer = query.answer(memory_of(row, bits));
    if (answers.emplace(std::popcount(row), answer).first->second != answer) return std::nullopt;
  }
  std::vector<int> counts;
  for (const auto& [ones, answer] : answers) {
    if (answer) counts.push_back(ones);
  }
  return counts;
}

Query conjunction_query(std::span<const int> bits) {
  QueryBuilder builder;
  int root = Query::kTrue;
  for (auto bit = bits.rbegin(); bit != bits.rend(); ++bit)
    root = builder.probe(*bit, Query::kFalse, root);
  return builder.finish(root);
}

Queries with_private_bits(Queries queries, int bits, int space) {
  for (int bit = bits; bit < space; ++bit) queries.push_back(conjunction_query(std::array{bit}));
  return queries;
}

Query substituted(Query query, std::span<const BitLiteral> inputs, bool negate) {
  const auto outcome = [&](int name) {
    return negate && name < Query::kFirstNode ? 1 - name : name;
  };
  for (auto& node : query.nodes) {
    const BitLiteral input = inputs[node.probe];
    node = {input.address, outcome(node.zero), outcome(node.one)};
    if (input.negated) std::swap(node.zero, node.one);
  }
  query.root = outcome(query.root);
  return query;
}

Query counting_query(const Decoders& decoders, std::span<const int> bits, int least) {
  assert(counts_ones(decoders));
  return symmetric_query(bits, [&](int ones) {
    return class_of(decoders).accepts(static_cast<int>(bits.size()), ones, least);
  });
}

}  // namespace bpds
