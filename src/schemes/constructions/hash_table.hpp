#pragma once

#include <optional>
#include <vector>

#include "schemes/program/scheme_program.hpp"
#include "support/util/binary_field.hpp"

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

  BinaryField field_;
  Int buckets_;
  Table first_multiplier_;
  Table sizes_;
  Table pointers_;
  Table multipliers_;
  /// A key plus 1, or 0 in an empty slot.
  Table keys_;
};

}  // namespace bpds::constructions
