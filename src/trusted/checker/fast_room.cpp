// The room rule of room.cpp, made fast for short tables. Each node keeps its fibres for its
// children, eight side by side, and the loops are compiled for each length of table and each kind
// of processor. `bpds-check --plain` uses nothing of this file, and the tests hold every kernel
// against that.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "trusted/checker/room.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

constexpr std::size_t kLanes = 8;
/// A table has 2^k words. From so many on, it pays to skip those that a fibre does not meet.
constexpr std::size_t kLeastSparseWords = 32;

std::int64_t ones(std::uint64_t word) { return std::popcount(word); }

struct Test;
using Keeper = void (*)(const Test&);

/// The fibres for the children of one node. Each fibre of a child is a half of a fibre of the node:
/// the part that the chosen query accepts, or the part that it rejects.
class RoomDepth {
 public:
  /// Eight fibres side by side, so that one vector instruction can serve them all.
  struct alignas(64) Lanes : std::array<std::int64_t, 8> {};

  struct Halves {
    /// 0 for the half that the chosen query accepts, and all ones for the other.
    Lanes flip;
    /// How many memories of the half a further query must accept, and how many it must reject.
    Lanes must_accept;
    Lanes must_reject;
  };

  /// For the root, as the child that choosing the constant "yes" would make.
  RoomDepth(const QueryList& queries, const Level& level);
  /// For one choice further down. It needs `enter` before use.
  [[nodiscard]] RoomDepth deeper() const;

  /// Takes the fibres of the node that `chosen` makes below `above`.
  void enter(const RoomDepth& above, std::span<const std::uint64_t> chosen);

  /// As Room::keep_with_room, for the child that choosing the table `chosen` makes.
  void keep_with_room(Keeper keep, std::span<const std::uint64_t> chosen, std::vector<int>& alive,
                      std::size_t needed) const;

  [[nodiscard]] std::size_t bytes() const { return sizeof(Lanes) * wholes_.size(); }

 private:
  struct Fibre {
    /// The place in the room above of the fibre that this one is a half of.
    std::size_t source;
    bool is_accepted;
    /// How many more elements its set can take.
    int spare;
  };

  RoomDepth(const QueryList& queries, const Level& level, std::vector<Fibre> fibres, int left);

  const QueryList& queries_;
  const Level& level_;
  std::vector<Fibre> fibres_;
  /// The number of queries that are still missing in a child.
  int left_;
  std::vector<Halves> halves_;
  /// For each eight fibres, the tables that they are halves of, word by word.
  std::vector<Lanes> wholes_;
};

/// One use of the rule.
struct Test {
  const QueryList& queries;
  std::size_t fibres;
  const RoomDepth::Halves* halves;
  const RoomDepth::Lanes* wholes;
  const std::uint64_t* chosen;
  std::vector<int>& alive;
  std::size_t needed;
};

/// Keeps the queries that have room in the `kWidth` fibres from `first` on. `kWords` is the length
/// of a table. The compiler turns the loops over lanes into vector instructions.
template <std::size_t kWidth, std::size_t kWords>
[[gnu::always_inline]] inline void keep_in(const Test& test, std::size_t first) {
  const RoomDepth::Halves& halves = test.halves[first / kLanes];
  const RoomDepth::Lanes* wholes = test.wholes + first / kLanes * kWords;
  const std::size_t offset = first % kLanes;
  using Row = std::array<std::int64_t, kWidth>;
  std::array<Row, kWords> fibres;
  // A query has room in a fibre if the memories that it accepts number from `fewest` to `most`.
  Row fewest;
  Row most;
  for (std::size_t lane = 0; lane < kWidth; ++lane) {
    fewest[lane] = halves.must_accept[offset + lane];
    most[lane] = -halves.must_reject[offset + lane];
  }
  for (std::size_t word = 0; word < kWords; ++word) {
#pragma omp simd
    for (std::size_t lane = 0; lane < kWidth; ++lane) {
      fibres[word][lane] =
          wholes[word][offset + lane] & (test.chosen[word] ^ halves.flip[offset + lane]);
      most[lane] += ones(fibres[word][lane]);
    }
  }
  const std::uint64_t* tables = test.queries.table(0).data();
  std::size_t kept = 0;
  for (const int query : test.alive) {
    const std::uint64_t* table = tables + query * kWords;
    // Negative if a demand is not met.
    const auto margin_in = [&](std::size_t lane) __attribute__((always_inline)) {
      std::int64_t accepted = 0;
#pragma GCC unroll 64
      for (std::size_t word = 0; word < kWords; ++word)
        accepted += ones(fibres[word][lane] & table[word]);
      return (accepted - fewest[lane]) | (most[lane] - accepted);
    };
    std::int64_t margins = 0;
    if constexpr (kWidth == 2) {
      margins = margin_in(0) | margin_in(1);
    } else {
#pragma omp simd reduction(| : margins)
      for (std::size_t lane = 0; lane < kWidth; ++lane) margins |= margin_in(lane);
    }
    test.alive[kept] = query;
    kept += margins >= 0 ? 1 : 0;
  }
  test.alive.resize(kept < test.needed ? 0 : kept);
}

template <std::size_t kWidth, std::size_t kWords>
[[gnu::always_inline]] inline void keep_in_all(const Test& test) {
  for (std::size_t first = 0; first < test.fibres && !test.alive.empty(); first += kWidth)
    keep_in<kWidth, kWords>(test, first);
}

template <std::size_t kWidth>
[[gnu::always_inline]] inline void keep_by_length(const Test& test) {
  const std::size_t words = test.queries.all_memories().size();
  if (words == 1) return keep_in_all<kWidth, 1>(test);
  if (words == 2) return keep_in_all<kWidth, 2>(test);
  if (words == 4) return keep_in_all<kWidth, 4>(test);
  if (words == 8) return keep_in_all<kWidth, 8>(test);
  keep_in_all<kWidth, kLeastSparseWords / 2>(test);
}

/// The same code, compiled for the ways in which processors count bits. Those that count one word
/// at a time take few fibres at once, as most queries fail in the first ones.
void keep_portably(const Test& test) { keep_by_length<2>(test); }

#if defined(__x86_64__)
[[gnu::target("popcnt")]] void keep_with_popcnt(const Test& test) { keep_by_length<2>(test); }

[[gnu::target("popcnt,avx512vpopcntdq,avx512vl")]] void keep_with_avx512(const Test& test) {
  keep_by_length<kLanes>(test);
}

#endif

Keeper keeper_of([[maybe_unused]] Kernel kernel) {
#if defined(__x86_64__)
  if (kernel == Kernel::kAvx512) return keep_with_avx512;
  if (kernel == Kernel::kPopcnt) return keep_with_popcnt;
#endif
  return keep_portably;
}

RoomDepth::RoomDepth(const QueryList& queries, const Level& level)
    : RoomDepth(queries, level, {{0, true, level.problem().capacity}}, level.problem().universe) {
  for (const std::uint64_t word : queries.all_memories())
    wholes_.emplace_back().fill(static_cast<std::int64_t>(word));
}

// A lane without a fibre demands nothing.
RoomDepth::RoomDepth(const QueryList& queries, const Level& level, std::vector<Fibre> fibres,
                     int left)
    : queries_(queries),
      level_(level),
      fibres_(std::move(fibres)),
      left_(left),
      halves_((fibres_.size() + kLanes - 1) / kLanes) {
  for (std::size_t at = 0; at < fibres_.size(); ++at) {
    Halves& halves = halves_[at / kLanes];
    halves.flip[at % kLanes] = fibres_[at].is_accepted ? 0 : -1;
    halves.must_accept[at % kLanes] = level.demand(left - 1, fibres_[at].spare - 1);
    halves.must_reject[at % kLanes] = level.demand(left - 1, fibres_[at].spare);
  }
}

RoomDepth RoomDepth::deeper() const {
  std::vector<Fibre> halves;
  for (const bool is_accepted : {true, false}) {
    for (std::size_t at = 0; at < fibres_.size(); ++at) {
      const int spare = fibres_[at].spare - (is_accepted ? 1 : 0);
      if (spare >= 0) halves.push_back({at, is_accepted, spare});
    }
  }
  // The fibres with the most sets come first, as they reject the most queries.
  std::ranges::stable_sort(halves, std::greater<>(), &Fibre::spare);
  return {queries_, level_, std::move(halves), left_ - 1};
}

void RoomDepth::enter(const RoomDepth& above, std::span<const std::uint64_t> chosen) {
  const std::size_t words = chosen.size();
  wholes_.resize(halves_.size() * words);
  for (std::size_t at = 0; at < fibres_.size(); ++at) {
    const std::size_t source = fibres_[at].source;
    const std::int64_t flip = above.halves_[source / kLanes].flip[source % kLanes];
    const RoomDepth::Lanes* from = &above.wholes_[source / kLanes * words];
    RoomDepth::Lanes* to = &wholes_[at / kLanes * words];
    for (std::size_t word = 0; word < words; ++word)
      to[word][at % kLanes] =
          from[word][source % kLanes] & (static_cast<std::int64_t>(chosen[word]) ^ flip);
  }
}

void RoomDepth::keep_with_room(Keeper keep, std::span<const std::uint64_t> chosen,
                               std::vector<int>& alive, std::size_t needed) const {
  keep({queries_, fibres_.size(), halves_.data(), wholes_.data(), chosen.data(), alive, needed});
}

class FastRoom : public Room {
 public:
  FastRoom(const QueryList& queries, const Level& level, Keeper keep)
      : queries_(queries), keep_(keep) {
    depths_.emplace_back(queries, level);
  }

  void keep_with_room(std::span<const int> chosen, std::vector<int>& alive,
                      std::size_t needed) override {
    depths_[chosen.size()].keep_with_room(keep_, last_table(chosen), alive, needed);
  }

  void enter(std::span<const int> chosen) override {
    const std::size_t depth = chosen.size();
    if (depths_.size() == depth + 1) depths_.push_back(depths_[depth].deeper());
    held_bytes_ -= depths_[depth + 1].bytes();
    depths_[depth + 1].enter(depths_[depth], last_table(chosen));
    held_bytes_ += depths_[depth + 1].bytes();
    // Each fibre is held once for each of its halves, and in rows of eight.
    if (held_bytes_ > 4 * limits::kSearchTableBytes)
      throw TooLarge(fmt::format("the record's fibres are past the limit of {} MB",
                                 limits::kSearchTableBytes >> 20));
  }

 private:
  [[nodiscard]] std::span<const std::uint64_t> last_table(std::span<const int> chosen) const {
    if (chosen.empty()) return queries_.all_memories();
    return queries_.table(chosen.back());
  }

  const QueryList& queries_;
  Keeper keep_;
  /// Entry k makes the nodes with k choices.
  std::vector<RoomDepth> depths_;
  std::size_t held_bytes_ = 0;
};

}  // namespace

std::vector<Kernel> fast_kernels() {
  std::vector kernels{Kernel::kPortable};
#if defined(__x86_64__)
  if (__builtin_cpu_supports("popcnt")) kernels.push_back(Kernel::kPopcnt);
  if (__builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("avx512vl"))
    kernels.push_back(Kernel::kAvx512);
#endif
  return kernels;
}

std::unique_ptr<Room> fast_room(const QueryList& queries, const Level& level, Kernel kernel) {
  if (kernel == Kernel::kFastest) kernel = fast_kernels().back();
  if (queries.all_memories().size() >= kLeastSparseWords)
    return sparse_room(queries, level, kernel);
  return std::make_unique<FastRoom>(queries, level, keeper_of(kernel));
}

}  // namespace bpds::checker
