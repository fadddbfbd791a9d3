// The room rule (docs/search.md). The chosen queries cut the memories into fibres, one for each set
// of them that says yes. Every set of the finished scheme needs a memory of its own in the right
// fibre. So a further query is dead if it leaves too few memories on either side of some fibre.
#include "check/room.hpp"

#include <bit>
#include <cassert>
#include <cstdint>
#include <vector>

#include "problem/sets.hpp"

namespace bpds::check {
namespace {

/// `kWords` is the length of a table, or 0 for any length. The loop has no branch to mispredict.
template <std::size_t kWords>
[[gnu::always_inline]] inline void keep_with_room(const QueryList& queries,
                                                  const std::uint64_t* fibre,
                                                  std::int64_t must_accept,
                                                  std::int64_t must_reject,
                                                  std::vector<int>& alive) {
  const std::size_t words = kWords != 0 ? kWords : queries.all_memories().size();
  std::int64_t size = 0;
  for (std::size_t word = 0; word < words; ++word) size += std::popcount(fibre[word]);
  std::size_t kept = 0;
  for (const int query : alive) {
    const std::uint64_t* table = queries.table(query).data();
    std::int64_t accepted = 0;
    for (std::size_t word = 0; word < words; ++word)
      accepted += std::popcount(fibre[word] & table[word]);
    alive[kept] = query;
    kept += static_cast<std::size_t>(accepted >= must_accept) &
            static_cast<std::size_t>(size - accepted >= must_reject);
  }
  alive.resize(kept);
}

[[gnu::always_inline]] inline void keep_by_length(const QueryList& queries,
                                                  const std::uint64_t* fibre,
                                                  std::int64_t must_accept,
                                                  std::int64_t must_reject,
                                                  std::vector<int>& alive) {
  const std::size_t words = queries.all_memories().size();
  if (words == 1) return keep_with_room<1>(queries, fibre, must_accept, must_reject, alive);
  if (words == 2) return keep_with_room<2>(queries, fibre, must_accept, must_reject, alive);
  if (words == 4) return keep_with_room<4>(queries, fibre, must_accept, must_reject, alive);
  if (words == 8) return keep_with_room<8>(queries, fibre, must_accept, must_reject, alive);
  keep_with_room<0>(queries, fibre, must_accept, must_reject, alive);
}

using Keeper = void (*)(const QueryList&, const std::uint64_t*, std::int64_t, std::int64_t,
                        std::vector<int>&);

/// The same code, compiled for the ways in which processors count bits.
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
  return keep_by_length;
}
#else
Keeper best_keeper() { return keep_by_length; }
#endif

}  // namespace

Room::Room(const QueryList& queries, int capacity, int left) : queries_(queries), left_(left) {
  for (int most = -1; most <= capacity; ++most) demand_.push_back(count_sets(left - 1, most));
}

void Room::enter_root(std::vector<int>& alive) {
  const int capacity = static_cast<int>(demand_.size()) - 2;
  fibres_ = queries_.all_memories();
  spare_ = {capacity};
  best_keeper()(queries_, fibres_.data(), demand_[capacity], demand_[capacity + 1], alive);
}

void Room::enter_child(const Room& parent, int chosen, std::vector<int>& alive) {
  assert(left_ == parent.left_ - 1);
  static const Keeper keep = best_keeper();
  const Table& query = queries_.table(chosen);
  const std::size_t words = query.size();
  spare_.clear();
  // Small fibres come first, as they reject the most queries.
  for (const bool accepted : {true, false}) {
    for (std::size_t index = 0; index < parent.spare_.size(); ++index) {
      if (std::ssize(alive) < left_) return alive.clear();
      const int spare = parent.spare_[index] - (accepted ? 1 : 0);
      if (spare < 0) continue;
      spare_.push_back(spare);
      if (fibres_.size() < spare_.size() * words) fibres_.resize(spare_.size() * words);
      std::uint64_t* fibre = &fibres_[(spare_.size() - 1) * words];
      const std::uint64_t* whole = &parent.fibres_[index * words];
      for (std::size_t word = 0; word < words; ++word)
        fibre[word] = whole[word] & (accepted ? query[word] : ~query[word]);
      keep(queries_, fibre, demand_[spare], demand_[spare + 1], alive);
    }
  }
}

}  // namespace bpds::check
