// Two-level hashing, after Fredman, Komlos and Szemeredi. The first function leaves fewer than n/2
// colliding pairs, so the squares of the buckets' sizes add up to O(n). A bucket of b keys then
// gets b^2 slots, in which some function of the family has no collision.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "schemes/program/scheme_program.hpp"
#include "support/util/finite_field.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::constructions {

/// The two-level table of Fredman, Komlos and Szemeredi, as in Kopparty's notes.
///
/// A hash function is the low bits of ax + b in a binary field, which is pairwise independent. As b
/// decides no collision, it is always 0 and is not stored. Ranges are rounded up to powers of two,
/// so the second level has 4n slots where the notes have 2n.
class HashTable {
 public:
  /// Adds its tables to `map`. Keys are below `keys`.
  HashTable(MemoryMap& map, Int keys, Int capacity);

  /// The slot that holds `key`. On a memory that store() did not write, the result means nothing.
  std::optional<Int> find(Int key, Prober& prober) const;
  /// Returns the slot of each key.
  std::vector<Int> store(const std::vector<Int>& keys, SparseMemory& memory) const;

  [[nodiscard]] Int slots() const { return keys_.shape[0]; }
  [[nodiscard]] Int probes() const;

 private:
  [[nodiscard]] Int hash(Int multiplier, Int key, Int range) const {
    return field_.multiply(multiplier, key) & (range - 1);
  }
  /// A multiplier under which at most `allowed` pairs of `keys` collide.
  [[nodiscard]] Int choose_multiplier(const std::vector<Int>& keys, Int range, Int allowed) const;

  FiniteField field_;
  Int buckets_;
  Table first_multiplier_;
  Table sizes_;
  Table pointers_;
  Table multipliers_;
  /// A key plus 1, or 0 in an empty slot.
  Table keys_;
};

inline Int power_of_two_from(Int value) { return Int{1} << ceil_log(value); }

inline HashTable::HashTable(MemoryMap& map, Int keys, Int capacity)
    : field_(2, std::max(ceil_log(keys), 1)),
      buckets_(power_of_two_from(capacity)),
      first_multiplier_(map.add("Hash", {1}, field_.degree())),
      sizes_(map.add("Size", {buckets_}, ceil_log(capacity + 1))),
      pointers_(map.add("Pointer", {buckets_}, ceil_log(4 * capacity))),
      multipliers_(map.add("BucketHash", {buckets_}, field_.degree())),
      keys_(map.add("Key", {4 * capacity}, ceil_log(keys + 1))) {}

inline Int HashTable::probes() const {
  return 2 * field_.degree() + sizes_.width + pointers_.width + keys_.width;
}

inline std::optional<Int> HashTable::find(Int key, Prober& prober) const {
  const auto read = [&](const Table& table, Int index) {
    return prober.field(table.address({index}), table.width);
  };
  const Int bucket = hash(read(first_multiplier_, 0), key, buckets_);
  const Int size = read(sizes_, bucket);
  if (size == 0 || size * size > slots() / 2) return std::nullopt;
  Int slot = read(pointers_, bucket);
  if (size > 1) slot += hash(read(multipliers_, bucket), key, power_of_two_from(size * size));
  if (slot >= slots()) return std::nullopt;
  for (int place = 0; place < keys_.width; ++place) {
    if (prober.bit(keys_.address({slot}) + place) != (((key + 1) >> place & 1) != 0))
      return std::nullopt;
  }
  return slot;
}

inline Int HashTable::choose_multiplier(const std::vector<Int>& keys, Int range,
                                        Int allowed) const {
  // An odd stride visits every multiplier. Small ones would go first otherwise, and they mix badly.
  constexpr std::uint64_t kStride = 0x9e3779b97f4a7c15;
  for (std::uint64_t attempt = 1; attempt <= static_cast<std::uint64_t>(field_.size()); ++attempt) {
    const auto multiplier =
        static_cast<Int>(attempt * kStride % static_cast<std::uint64_t>(field_.size()));
    std::map<Int, Int> load;
    Int collisions = 0;
    for (const Int key : keys) collisions += load[hash(multiplier, key, range)]++;
    if (collisions <= allowed) return multiplier;
  }
  throw InternalError("no hash function has as few collisions as the average one");
}

inline std::vector<Int> HashTable::store(const std::vector<Int>& keys, SparseMemory& memory) const {
  const auto write = [&](const Table& table, Int index, Int value) {
    memory.write(table.address({index}), table.width, value);
  };
  const Int first_multiplier = choose_multiplier(keys, buckets_, std::ssize(keys) / 2);
  write(first_multiplier_, 0, first_multiplier);
  std::map<Int, std::vector<Int>> buckets;
  for (const Int key : keys) buckets[hash(first_multiplier, key, buckets_)].push_back(key);
  std::map<Int, Int> slot_of;
  Int pointer = 0;
  for (const auto& [bucket, members] : buckets) {
    const Int range = power_of_two_from(std::ssize(members) * std::ssize(members));
    const Int multiplier = choose_multiplier(members, range, 0);
    write(sizes_, bucket, std::ssize(members));
    write(pointers_, bucket, pointer);
    write(multipliers_, bucket, multiplier);
    for (const Int key : members)
      write(keys_, slot_of[key] = pointer + hash(multiplier, key, range), key + 1);
    pointer += range;
  }
  std::vector<Int> slots(keys.size());
  std::ranges::transform(keys, slots.begin(), [&](Int key) { return slot_of[key]; });
  return slots;
}

}  // namespace bpds::constructions
