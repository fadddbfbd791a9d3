// The weights rule (docs/trust/search.md). The weights of the missing queries must fit a budget, so
// a node's branches end as soon as the lightest of the candidates that are left are too heavy. The
// candidates are put in an order that gets there soon.
#include "solve/engines/exhaustive/weights.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace bpds::exhaustive {
namespace {

/// The least common multiple of 1 to 16, which makes all weights whole numbers.
constexpr std::int64_t kUnit = 720'720;
/// Weighing a subcube takes a step for each two of its memories.
constexpr int kMostFreeBits = 4;

using Row = std::array<std::int64_t, limits::kSearchSpace + 1>;

/// Entry [a][b] is 1 / C(a + b, b).
constexpr auto kInverseBinomials = [] {
  std::array<Row, limits::kSearchSpace + 1> table{};
  for (int first = 0; first <= limits::kSearchSpace; ++first) {
    table[first][0] = kUnit;
    for (int second = 1; first + second <= limits::kSearchSpace; ++second)
      table[first][second] = table[first][second - 1] * second / (first + second);
  }
  return table;
}();

}  // namespace

bool has_weights(const Problem& problem) {
  const Problem normal = normalised(problem);
  if (normal.capacity >= 2) return normal.decoders.kind == Decoders::Kind::kAnd;
  return normal.capacity == 1 && normal.probes > 0 && normal.probes <= limits::kTableInputs &&
         normal.decoders == conjunctions_of(normal.probes) &&
         normal.space - normal.probes <= kMostFreeBits;
}

void Weights::weigh(const Problem& problem, const Candidates& candidates,
                    std::span<const Choice> path, std::span<const Word> live) {
  weights_.resize(candidates.size());
  free_.clear();
  candidates_ = &candidates;
  problem.capacity == 1 ? weigh_subcubes(path, live) : weigh_halves(path, live);
}

void Weights::weigh_halves(std::span<const Choice> path, std::span<const Word> live) {
  const int space = candidates_->space();
  holders_.assign(std::size_t{1} << space, 0);
  for (const Choice& choice : path) {
    const unsigned reads = reads_of(choice.candidate);
    for (unsigned half = reads; half != 0; half = (half - 1) & reads) ++holders_[half];
  }
  std::array<Row, limits::kSearchSpace + 1> chances{};
  for (int width = 0; width < space; ++width) {
    for (int size = 0; size <= width; ++size)
      chances[width][size] = kInverseBinomials[space - 1 - size][size] / space * (space - width);
  }
  const auto weight_of = [&](Word id, int itself) {
    const unsigned reads = reads_of(id);
    const int width = std::popcount(reads);
    const auto chance = [&](unsigned half, int size) {
      return holders_[half] > itself ? kUnit : chances[width][size];
    };
    std::int64_t weight = chance(reads, width);
    // Each cut has one half without the highest bit.
    for (unsigned half = reads & -reads; half < (reads ^ half); half = (half - reads) & reads) {
      const int size = std::popcount(half);
      weight += std::min(chance(half, size), chance(reads ^ half, width - size));
    }
    return weight;
  };
  budget_ = kUnit;
  for (const Choice& choice : path) budget_ -= weight_of(choice.candidate, 1);
  for (const Word id : live) weights_[number_of(id)] = weight_of(id, 0);
}

template <typename Visit>
void Weights::for_free_memories(Word id, const Visit& visit) const {
  for (std::size_t word = 0; word < free_.size(); ++word) {
    for (Word rest = free_[word] & candidates_->table(id)[word]; rest != 0; rest &= rest - 1)
      visit(static_cast<unsigned>(64 * word + std::countr_zero(rest)));
  }
}

void Weights::weigh_subcubes(std::span<const Choice> path, std::span<const Word> live) {
  free_.assign(candidates_->all_memories().begin(), candidates_->all_memories().end());
  budget_ = -kUnit;
  for (std::size_t word = 0; word < free_.size(); ++word) {
    for (const Choice& choice : path) free_[word] &= ~candidates_->table(choice.candidate)[word];
    budget_ += kUnit * std::popcount(free_[word]);
  }
  for (const Word id : live) {
    const unsigned reads = reads_of(id);
    const Row& terms = kInverseBinomials[std::popcount(reads)];
    std::int64_t& least = weights_[number_of(id)] = kUnit << candidates_->space();
    for_free_memories(id, [&](unsigned own) {
      std::int64_t weight = 0;
      for_free_memories(id, [&](unsigned other) {
        weight += ((own ^ other) & reads) == 0 ? terms[std::popcount(own ^ other)] : 0;
      });
      least = std::min(least, weight);
    });
  }
}

void Weights::order(LiveList& live) const {
  const std::span ids(live.reserve(live.size()), live.size());
  std::ranges::sort(ids, {}, [&](Word id) { return std::pair(of(id), number_of(id)); });
  if (free_.empty()) return;
  std::vector<unsigned> acceptors(64 * free_.size());
  for (const Word id : ids) for_free_memories(id, [&](unsigned memory) { ++acceptors[memory]; });
  for (auto first = ids.begin(); first != ids.end();) {
    // No acceptor at all counts as the most.
    const auto scarcest = static_cast<std::uint32_t>(
        std::ranges::min_element(acceptors, {}, [](unsigned count) { return count - 1; }) -
        acceptors.begin());
    const auto end = std::stable_partition(
        first, ids.end(), [&](Word id) { return candidates_->answer(id, scarcest); });
    assert(first != end);
    for (; first != end; ++first)
      for_free_memories(*first, [&](unsigned memory) { --acceptors[memory]; });
  }
}

std::size_t Weights::shortest_supply(std::span<const Word> live, std::size_t left) {
  heap_.clear();
  accepted_.assign(free_.size(), 0);
  std::int64_t total = 0;
  for (std::size_t length = 1; length <= live.size(); ++length) {
    const Word id = live[live.size() - length];
    total += heap_.emplace_back(of(id));
    std::ranges::push_heap(heap_);
    if (length > left) {
      std::ranges::pop_heap(heap_);
      total -= heap_.back();
      heap_.pop_back();
    }
    std::int64_t usable = free_.empty() ? budget_ : 0;
    for (std::size_t word = 0; word < free_.size(); ++word)
      usable +=
          kUnit * std::popcount(accepted_[word] |= free_[word] & candidates_->table(id)[word]);
    if (length >= left && total <= std::min(budget_, usable)) return length;
  }
  return live.size() + 1;
}

}  // namespace bpds::exhaustive
