// The weights rule (docs/trust/search.md). Each missing query has a weight, and together they must
// fit a budget. Both depend on the chosen queries. So a node closes if even the lightest live
// queries are too heavy.
#include "trusted/checker/weights.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace bpds::checker {
namespace {

/// The weight 1. It is a multiple of 1 to 16, and so of each k C(k - 1, i) and C(k, i) for k <= 16.
constexpr std::int64_t kOne = 720'720;
static_assert(limits::kSearchSpace <= 16);

constexpr auto kChoose = [] {
  std::array<std::array<std::int64_t, limits::kSearchSpace + 1>, limits::kSearchSpace + 1> table{};
  for (std::size_t total = 0; total < table.size(); ++total) {
    table[total][0] = 1;
    for (std::size_t taken = 1; taken <= total; ++taken)
      table[total][taken] = table[total - 1][taken - 1] + table[total - 1][taken];
  }
  return table;
}();

struct Load {
  std::int64_t budget = 0;
  std::vector<std::int64_t> weights;
};

Load cover_free_load(int space, const QueryList& queries, std::span<const int> chosen,
                     std::span<const int> alive) {
  // For each set of bits, the number of chosen queries that read all of them.
  std::vector<std::uint16_t> holders(std::size_t{1} << space);
  for (const int query : chosen) {
    const unsigned bits = queries.support(query);
    for (unsigned half = bits; half != 0; half = (half - 1) & bits) ++holders[half];
  }
  // The chance that a random order of all bits starts with a given half, and then leaves its query.
  std::array<std::array<std::int64_t, limits::kSearchSpace + 1>, limits::kSearchSpace + 1> chance{};
  for (int width = 0; width < space; ++width) {
    for (int size = 0; size <= width; ++size)
      chance[width][size] = (space - width) * (kOne / (space * kChoose[space - 1][size]));
  }
  const auto weight_of = [&](int query, int own_holders) {
    const unsigned bits = queries.support(query);
    const auto& chances = chance[std::popcount(bits)];
    const auto if_own = [&](unsigned half) {
      return holders[half] > own_holders ? kOne : chances[std::popcount(half)];
    };
    // Each cut has one half without the lowest bit.
    const unsigned rest = bits & (bits - 1);
    std::int64_t weight = if_own(bits);
    for (unsigned half = rest; half != 0; half = (half - 1) & rest)
      weight += std::min(if_own(half), if_own(bits ^ half));
    return weight;
  };
  Load load{kOne, {}};
  for (const int query : chosen) load.budget -= weight_of(query, 1);
  for (const int query : alive) load.weights.push_back(weight_of(query, 0));
  return load;
}

Load subcube_load(int space, const QueryList& queries, std::span<const int> chosen,
                  std::span<const int> alive) {
  std::vector<unsigned> free;
  for (unsigned memory = 0; memory < 1U << space; ++memory) {
    if (std::ranges::none_of(chosen, [&](int query) { return queries.accepts(query, memory); }))
      free.push_back(memory);
  }
  const auto usable = std::ranges::count_if(free, [&](unsigned memory) {
    return std::ranges::any_of(alive, [&](int query) { return queries.accepts(query, memory); });
  });
  Load load{kOne * std::min(std::ssize(free) - 1, usable), {}};
  std::vector<unsigned> accepted;
  for (const int query : alive) {
    const unsigned bits = queries.support(query);
    const int width = std::popcount(bits);
    accepted = free;
    std::erase_if(accepted, [&](unsigned memory) { return !queries.accepts(query, memory); });
    std::int64_t least = kOne << space;
    for (const unsigned own : accepted) {
      std::int64_t weight = 0;
      for (const unsigned other : accepted) {
        if (((own ^ other) & bits) == 0)
          weight += kOne / kChoose[std::popcount(own ^ other) + width][width];
      }
      least = std::min(least, weight);
    }
    load.weights.push_back(least);
  }
  return load;
}

}  // namespace

bool is_too_heavy(const Problem& problem, const QueryList& queries, std::span<const int> chosen,
                  std::span<const int> alive) {
  const bool is_cover_free = problem.capacity >= 2 && problem.decoders.kind == Decoders::Kind::kAnd;
  if (!is_cover_free && problem.capacity != 1) return false;
  auto [budget, weights] =
      (is_cover_free ? cover_free_load : subcube_load)(problem.space, queries, chosen, alive);
  const auto missing = weights.begin() + (problem.universe - std::ssize(chosen));
  std::ranges::nth_element(weights, missing);
  return std::reduce(weights.begin(), missing) > budget;
}

}  // namespace bpds::checker
