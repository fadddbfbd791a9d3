#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "solve/engines/exhaustive/candidates.hpp"

namespace bpds::exhaustive {

/// The live candidates of one node, grouped into orbits under the node's symmetries and ranked in
/// the order in which the search takes them.
class Orbits {
 public:
  /// The rank of a candidate that is not live at this node.
  static constexpr int kDead = -1;

  /// An orbit with a member outside `live` is dead as a whole. The others are ranked by
  /// `priority(members)`, highest first.
  void build(std::span<const Word> live, std::span<const Relabelling> generators,
             const Candidates& candidates,
             const std::function<double(std::span<const Word>)>& priority);

  /// The members of all orbits, by rank.
  [[nodiscard]] std::span<const Word> ordered() const { return ordered_; }
  /// The position in ordered() at which each orbit starts.
  [[nodiscard]] std::span<const std::uint32_t> starts() const { return starts_; }

  [[nodiscard]] int rank_of(Word fingerprint) const { return slots_[slot_of(fingerprint)].rank; }
  /// Maps a live candidate to the first of its orbit.
  [[nodiscard]] const Relabelling& to_first(Word fingerprint) const {
    return to_first_[place_of(fingerprint)];
  }

 private:
  /// Open addressing. An empty slot has the position `missing_`, and is dead.
  struct Slot {
    Word fingerprint;
    std::uint32_t position;
    int rank;
  };

  [[nodiscard]] std::size_t slot_of(Word fingerprint) const {
    std::size_t at = fingerprint * 0x9e3779b97f4a7c15 >> shift_;
    // One jump for both conditions, as a hit is as likely as a miss.
    while (std::min<Word>(slots_[at].fingerprint ^ fingerprint, slots_[at].position ^ missing_) !=
           0) {
      at = (at + 1) & (slots_.size() - 1);
    }
    return at;
  }
  [[nodiscard]] std::uint32_t place_of(Word fingerprint) const {
    return slots_[slot_of(fingerprint)].position;
  }
  void index(std::span<const Word> live, const Candidates& candidates);

  std::vector<Slot> slots_;
  int shift_ = 0;
  std::uint32_t missing_ = 0;
  std::vector<Relabelling> to_first_;
  std::vector<Word> ordered_;
  std::vector<std::uint32_t> starts_;
};

}  // namespace bpds::exhaustive
