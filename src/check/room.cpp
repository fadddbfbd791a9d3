// The room rule (docs/search.md). The chosen queries cut the memories into fibres, one for each set
// of them that says yes. Every set of the finished scheme needs a memory of its own in the right
// fibre. So a further query is dead if it leaves too few memories on either side of some fibre.
#include "check/room.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "problem/sets.hpp"
#include "util/limits.hpp"

namespace bpds::check {
namespace {

constexpr std::size_t kLanes = 8;
constexpr std::size_t kMostWords = (1 << limits::kSearchSpace) / 64;

std::int64_t ones(std::uint64_t word) { return std::popcount(word); }

/// Keeps the queries that have room in eight fibres. `kWords` is the length of a table, or 0 for
/// any length. The loops over lanes are left for the compiler to turn into vector instructions.
template <std::size_t kWords>
[[gnu::always_inline]] inline void keep_in(const QueryList& queries, const Room::Halves& halves,
                                           const Room::Lanes* wholes, const std::uint64_t* chosen,
                                           std::vector<int>& alive) {
  const std::size_t words = kWords != 0 ? kWords : queries.all_memories().size();
  std::array<Room::Lanes, kWords != 0 ? kWords : kMostWords> fibres;
  Room::Lanes size{};
  for (std::size_t word = 0; word < words; ++word) {
#pragma omp simd
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      fibres[word][lane] = wholes[word][lane] & (chosen[word] ^ halves.flip[lane]);
      size[lane] += ones(fibres[word][lane]);
    }
  }
  const std::uint64_t* tables = queries.table(0).data();
  std::size_t kept = 0;
  for (const int query : alive) {
    const std::uint64_t* table = tables + query * words;
    // Its sign bit is set once a demand is not met.
    std::int64_t shortfall = 0;
#pragma omp simd reduction(| : shortfall)
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      std::int64_t accepted = 0;
#pragma GCC unroll 64
      for (std::size_t word = 0; word < words; ++word)
        accepted += ones(fibres[word][lane] & table[word]);
      shortfall |= (accepted - halves.must_accept[lane]) |
                   (size[lane] - halves.must_reject[lane] - accepted);
    }
    alive[kept] = query;
    kept += shortfall >= 0 ? 1 : 0;
  }
  alive.resize(kept);
}

template <typename... Arguments>
[[gnu::always_inline]] inline void keep_by_length(const QueryList& queries,
                                                  Arguments&... arguments) {
  const std::size_t words = queries.all_memories().size();
  if (words == 1) return keep_in<1>(queries, arguments...);
  if (words == 2) return keep_in<2>(queries, arguments...);
  if (words == 4) return keep_in<4>(queries, arguments...);
  if (words == 8) return keep_in<8>(queries, arguments...);
  if (words == 16) return keep_in<16>(queries, arguments...);
  if (words == 32) return keep_in<32>(queries, arguments...);
  if (words == 64) return keep_in<64>(queries, arguments...);
  keep_in<0>(queries, arguments...);
}

using Keeper = void (*)(const QueryList&, const Room::Halves&, const Room::Lanes*,
                        const std::uint64_t*, std::vector<int>&);

/// The same code, compiled for the ways in which processors count bits.
template <typename... Arguments>
void keep_portably(Arguments... arguments) {
  keep_by_length(arguments...);
}

#if defined(__x86_64__)
template <typename... Arguments>
[[gnu::target("popcnt")]] void keep_with_popcnt(Arguments... arguments) {
  keep_by_length(arguments...);
}

template <typename... Arguments>
[[gnu::target("popcnt,avx512vpopcntdq,avx512vl")]] void keep_with_avx512(Arguments... arguments) {
  keep_by_length(arguments...);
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
  for (std::size_t at = 0; at < halves_.size() && !alive.empty(); ++at) {
    keep(queries_, halves_[at], &wholes_[at * chosen.size()], chosen.data(), alive);
    if (alive.size() < needed) alive.clear();
  }
}

}  // namespace bpds::check
