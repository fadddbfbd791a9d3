// The room rule (docs/trust/search.md). The chosen queries cut the memories into fibres, one for
// each set of them that says yes. Every set of the finished scheme needs a memory of its own in the
// right fibre. So a further query is dead if it leaves too few memories on either side of some
// fibre.
#include "trusted/checker/room.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "trusted/problem/sets.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

constexpr std::size_t kLanes = 8;
constexpr std::size_t kMostWords = (1 << limits::kSearchSpace) / 64;

std::int64_t ones(std::uint64_t word) { return std::popcount(word); }

/// One use of the rule.
struct Test {
  const QueryList& queries;
  std::size_t fibres;
  const Room::Halves* halves;
  const Room::Lanes* wholes;
  const std::uint64_t* chosen;
  std::vector<int>& alive;
  std::size_t needed;
};

/// Keeps the queries that have room in the `kWidth` fibres from `first` on. `kWords` is the length
/// of a table, or 0 for any length. The compiler turns the loops over lanes into vector
/// instructions.
template <std::size_t kWidth, std::size_t kWords>
[[gnu::always_inline]] inline void keep_in(const Test& test, std::size_t first) {
  const std::size_t words = kWords != 0 ? kWords : test.queries.all_memories().size();
  const Room::Halves& halves = test.halves[first / kLanes];
  const Room::Lanes* wholes = test.wholes + first / kLanes * words;
  const std::size_t offset = first % kLanes;
  using Row = std::array<std::int64_t, kWidth>;
  std::array<Row, kWords != 0 ? kWords : kMostWords> fibres;
  // A query has room in a fibre if the memories that it accepts number from `fewest` to `most`.
  Row fewest;
  Row most;
  for (std::size_t lane = 0; lane < kWidth; ++lane) {
    fewest[lane] = halves.must_accept[offset + lane];
    most[lane] = -halves.must_reject[offset + lane];
  }
  for (std::size_t word = 0; word < words; ++word) {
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
    const std::uint64_t* table = tables + query * words;
    // Negative if a demand is not met.
    const auto margin_in = [&](std::size_t lane) __attribute__((always_inline)) {
      std::int64_t accepted = 0;
#pragma GCC unroll 64
      for (std::size_t word = 0; word < words; ++word)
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
  if (words == 16) return keep_in_all<kWidth, 16>(test);
  if (words == 32) return keep_in_all<kWidth, 32>(test);
  if (words == 64) return keep_in_all<kWidth, 64>(test);
  keep_in_all<kWidth, 0>(test);
}

using Keeper = void (*)(const Test&);

/// The same code, compiled for the ways in which processors count bits. Those that count one word
/// at a time take few fibres at once, as most queries fail in the first ones.
void keep_portably(const Test& test) { keep_by_length<2>(test); }

#if defined(__x86_64__)
[[gnu::target("popcnt")]] void keep_with_popcnt(const Test& test) { keep_by_length<2>(test); }

[[gnu::target("popcnt,avx512vpopcntdq,avx512vl")]] void keep_with_avx512(const Test& test) {
  keep_by_length<kLanes>(test);
}

Keeper best_keeper() {
  if (__builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("avx512vl"))
    return keep_with_avx512;
  if (__builtin_cpu_supports("popcnt")) return keep_with_popcnt;
  return keep_portably;
}
#else
Keeper best_keeper() { return keep_portably; }
#endif

}  // namespace

Room::Room(const QueryList& queries, int capacity, int universe)
    : Room(queries, {{0, true, capacity}}, universe) {
  for (const std::uint64_t word : queries.all_memories())
    wholes_.emplace_back().fill(static_cast<std::int64_t>(word));
}

// A lane without a fibre demands nothing. A demand above the number of memories is never met, so
// it may be cut down to fit.
Room::Room(const QueryList& queries, std::vector<Fibre> fibres, int left)
    : queries_(queries),
      fibres_(std::move(fibres)),
      left_(left),
      halves_((fibres_.size() + kLanes - 1) / kLanes) {
  const auto sets = [&](int most) {
    return std::min<std::int64_t>(count_sets(left - 1, most), 2 << limits::kSearchSpace);
  };
  for (std::size_t at = 0; at < fibres_.size(); ++at) {
    Halves& halves = halves_[at / kLanes];
    halves.flip[at % kLanes] = fibres_[at].is_accepted ? 0 : -1;
    halves.must_accept[at % kLanes] = sets(fibres_[at].spare - 1);
    halves.must_reject[at % kLanes] = sets(fibres_[at].spare);
  }
}

Room Room::deeper() const {
  std::vector<Fibre> halves;
  for (const bool is_accepted : {true, false}) {
    for (std::size_t at = 0; at < fibres_.size(); ++at) {
      const int spare = fibres_[at].spare - (is_accepted ? 1 : 0);
      if (spare >= 0) halves.push_back({at, is_accepted, spare});
    }
  }
  // The fibres with the most sets come first, as they reject the most queries.
  std::ranges::stable_sort(halves, std::greater<>(), &Fibre::spare);
  return {queries_, std::move(halves), left_ - 1};
}

void Room::enter(const Room& above, std::span<const std::uint64_t> chosen) {
  const std::size_t words = chosen.size();
  wholes_.resize(halves_.size() * words);
  for (std::size_t at = 0; at < fibres_.size(); ++at) {
    const std::size_t source = fibres_[at].source;
    const std::int64_t flip = above.halves_[source / kLanes].flip[source % kLanes];
    const Room::Lanes* from = &above.wholes_[source / kLanes * words];
    Room::Lanes* to = &wholes_[at / kLanes * words];
    for (std::size_t word = 0; word < words; ++word)
      to[word][at % kLanes] =
          from[word][source % kLanes] & (static_cast<std::int64_t>(chosen[word]) ^ flip);
  }
}

void Room::keep_with_room(std::span<const std::uint64_t> chosen, std::vector<int>& alive,
                          std::size_t needed) const {
  static const Keeper keep = best_keeper();
  keep({queries_, fibres_.size(), halves_.data(), wholes_.data(), chosen.data(), alive, needed});
}

}  // namespace bpds::checker
