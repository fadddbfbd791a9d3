#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "trusted/checker/query_list.hpp"

namespace bpds::checker {

/// The room rule of docs/trust/search.md, for the children of one node. Each fibre of a child is a
/// half of a fibre of the node: the part that the chosen query accepts, or the part that it
/// rejects.
class Room {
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
  Room(const QueryList& queries, int capacity, int universe);
  /// For one level further down. It needs `enter` before use.
  [[nodiscard]] Room deeper() const;

  /// Takes the fibres of the node that `chosen` makes below `above`.
  void enter(const Room& above, std::span<const std::uint64_t> chosen);

  /// Removes the queries that lack room once `chosen` is chosen. If fewer than `needed` would
  /// remain, it may remove them all.
  void keep_with_room(std::span<const std::uint64_t> chosen, std::vector<int>& alive,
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

  Room(const QueryList& queries, std::vector<Fibre> fibres, int left);

  const QueryList& queries_;
  std::vector<Fibre> fibres_;
  /// The number of queries that are still missing in a child.
  int left_;
  std::vector<Halves> halves_;
  /// For each eight fibres, the tables that they are halves of, word by word.
  std::vector<Lanes> wholes_;
};

}  // namespace bpds::checker
