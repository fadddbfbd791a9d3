#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "engines/exhaustive/candidates.hpp"

namespace bpds::exhaustive {

/// The live candidates of one node, grouped into orbits under the node's symmetries and ranked in
/// the order in which the search takes them.
class Orbits {
 public:
  struct Member {
    /// Maps the member to the first of its orbit.
    Relabelling to_first;
    /// kDead for a candidate that is not live at this node.
    int rank;
  };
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

  [[nodiscard]] const Member& find(Word fingerprint) const {
    return members_[position_of(fingerprint)];
  }

 private:
  /// Open addressing. A miss leads to the last entry of `members_`, which is dead.
  struct Slot {
    Word fingerprint;
    std::uint32_t position;
  };

  [[nodiscard]] std::size_t slot_of(Word fingerprint) const {
    std::size_t at = fingerprint * 0x9e3779b97f4a7c15 >> shift_;
    while (slots_[at].fingerprint != fingerprint && slots_[at].position != missing_) {
      at = (at + 1) & (slots_.size() - 1);
    }
    return at;
  }
  [[nodiscard]] std::uint32_t position_of(Word fingerprint) const {
    return slots_[slot_of(fingerprint)].position;
  }
  void index(std::span<const Word> live, const Candidates& candidates);

  std::vector<Slot> slots_;
  int shift_ = 0;
  std::uint32_t missing_ = 0;
  std::vector<Member> members_;
  std::vector<Word> ordered_;
  std::vector<std::uint32_t> starts_;
};

}  // namespace bpds::exhaustive
