// The room rule of room.cpp, made fast for long tables. Deep in a tree, most words of a fibre are
// 0, so each node keeps only the others. The tightest fibres go first, as they leave few queries to
// test in the rest. `bpds-check --plain` uses nothing of this file, and the tests hold it against
// that.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <fmt/format.h>

#include "trusted/checker/room.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

/// The memories of a fibre in one word of the tables.
struct FibreWord {
  std::size_t word;
  std::uint64_t memories;
};

/// Keeps the queries that accept from `fewest` to `most` memories of a fibre.
template <typename Words>
[[gnu::always_inline]] inline void keep_between(const Words fibre, int fewest, int most,
                                                const QueryList& queries, std::vector<int>& alive) {
  const std::uint64_t* tables = queries.table(0).data();
  const std::size_t length = queries.all_memories().size();
  std::size_t kept = 0;
  for (const int query : alive) {
    const std::uint64_t* table = tables + query * length;
    int accepted = 0;
    for (const auto [word, memories] : fibre) accepted += std::popcount(table[word] & memories);
    alive[kept] = query;
    kept += ((accepted - fewest) | (most - accepted)) >= 0 ? 1 : 0;
  }
  alive.resize(kept);
}

class SparseRoom : public Room {
 public:
  SparseRoom(const QueryList& queries, const Level& level)
      : queries_(queries), level_(level), nodes_(1), half_(queries.all_memories().size() + 1) {
    for (const std::uint64_t memories : queries.all_memories())
      nodes_[0].words.push_back({nodes_[0].words.size(), memories});
    // The root is the child that choosing the constant "yes" would make.
    nodes_[0].halves.push_back({0, nodes_[0].words.size(), 0, level.problem().capacity, 0});
  }

  void keep_with_room(std::span<const int> chosen, std::vector<int>& alive,
                      std::size_t needed) override {
    keep(chosen, alive, needed);
  }
  void enter(std::span<const int> chosen) override { split(chosen); }

 protected:
  [[gnu::always_inline]] void split(std::span<const int> chosen) {
    const std::size_t depth = chosen.size();
    if (nodes_.size() == depth + 1) nodes_.emplace_back();
    Node& node = nodes_[depth + 1];
    held_words_ -= node.words.size();
    node.words.clear();
    node.halves.clear();
    for (const Half& half : nodes_[depth].halves) {
      const auto [words, size] = memories_of(half, chosen);
      const std::size_t begin = node.words.size();
      node.words.insert(node.words.end(), words.begin(), words.end());
      const int slack = size - level_.demand(others(depth) + 1, half.spare);
      const int looseness = half.spare > 0 ? 64 * slack / std::max(size, 1) : 64 * slack;
      node.halves.push_back({begin, node.words.size(), ~std::uint64_t{0}, half.spare, looseness});
      if (half.spare > 0)
        node.halves.push_back({begin, node.words.size(), 0, half.spare - 1, looseness + 16});
    }
    std::ranges::sort(node.halves, {}, &Half::looseness);
    held_words_ += node.words.size();
    if (held_words_ * sizeof(FibreWord) > 4 * limits::kSearchTableBytes)
      throw TooLarge(fmt::format("the record's fibres are past the limit of {} MB",
                                 limits::kSearchTableBytes >> 20));
  }

  [[gnu::always_inline]] void keep(std::span<const int> chosen, std::vector<int>& alive,
                                   std::size_t needed) {
    const int missing = others(chosen.size());
    for (const Half& half : nodes_[chosen.size()].halves) {
      if (alive.size() < std::max<std::size_t>(needed, 1)) break;
      const auto [words, size] = memories_of(half, chosen);
      const int fewest = level_.demand(missing, half.spare - 1);
      const int most = size - level_.demand(missing, half.spare);
      // A short fibre stays in registers.
      if (words.size() == 1) {
        keep_between(std::array{words[0]}, fewest, most, queries_, alive);
      } else if (words.size() == 2) {
        keep_between(std::array{words[0], words[1]}, fewest, most, queries_, alive);
      } else {
        keep_between(words, fewest, most, queries_, alive);
      }
    }
    if (alive.size() < needed) alive.clear();
  }

 private:
  /// A fibre of a child: the part of a fibre of the node that the chosen query accepts, or rejects.
  struct Half {
    /// The words of the node's fibre.
    std::size_t begin;
    std::size_t end;
    /// 0 for the part that is accepted, and all ones for the other.
    std::uint64_t flip;
    /// How many more elements its set can take.
    int spare;
    /// Only orders the tests.
    int looseness;
  };

  struct Node {
    std::vector<FibreWord> words;
    std::vector<Half> halves;
  };

  /// The queries that are missing after so many choices and a further one.
  [[nodiscard]] int others(std::size_t choices) const {
    return level_.problem().universe - static_cast<int>(choices) - 1;
  }

  /// Its words, which last until the next call, and the number of its memories.
  [[gnu::always_inline]] std::pair<std::span<const FibreWord>, int> memories_of(
      const Half& half, std::span<const int> chosen) {
    const auto table = chosen.empty() ? queries_.all_memories() : queries_.table(chosen.back());
    const FibreWord* whole = nodes_[chosen.size()].words.data();
    std::size_t count = 0;
    int size = 0;
    for (std::size_t at = half.begin; at < half.end; ++at) {
      const std::uint64_t memories = whole[at].memories & (table[whole[at].word] ^ half.flip);
      half_[count] = {whole[at].word, memories};
      count += memories != 0 ? 1 : 0;
      size += std::popcount(memories);
    }
    return {std::span(half_).first(count), size};
  }

  const QueryList& queries_;
  const Level& level_;
  /// Entry k makes the nodes with k choices.
  std::vector<Node> nodes_;
  std::vector<FibreWord> half_;
  std::size_t held_words_ = 0;
};

#if defined(__x86_64__)
/// The same code, compiled with the instruction that counts bits.
class PopcntSparseRoom : public SparseRoom {
 public:
  using SparseRoom::SparseRoom;
  [[gnu::target("popcnt")]] void keep_with_room(std::span<const int> chosen,
                                                std::vector<int>& alive,
                                                std::size_t needed) override {
    keep(chosen, alive, needed);
  }
  [[gnu::target("popcnt")]] void enter(std::span<const int> chosen) override { split(chosen); }
};
#endif

}  // namespace

std::unique_ptr<Room> sparse_room(const QueryList& queries, const Level& level,
                                  [[maybe_unused]] Kernel kernel) {
#if defined(__x86_64__)
  if (kernel != Kernel::kPortable) return std::make_unique<PopcntSparseRoom>(queries, level);
#endif
  return std::make_unique<SparseRoom>(queries, level);
}

}  // namespace bpds::checker
