#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solve/engines/exhaustive/kernels.hpp"
#include "solve/engines/exhaustive/live_list.hpp"

namespace bpds::exhaustive {

/// A node's own copy of the answers of its live candidates, in the order of its list.
struct Answers {
  /// In terms of the columns here, which need not be those of the truth tables.
  Fibres fibres;
  /// 0 if the node has no copy.
  std::size_t columns = 0;
  std::size_t stride = 0;
  std::vector<Bits> bits;

  [[nodiscard]] Matrix from(std::size_t position) const { return {&bits[position], stride}; }
};

/// The room rule of docs/trust/search.md, for one normalised problem. `left` is always the number
/// of queries that are still missing once `chosen` is, or if there is none, at the node of
/// `fibres`.
class RoomRule {
 public:
  /// A set that can take t more elements needs `memories[t]`, or one if that is empty.
  RoomRule(const Problem& problem, const Candidates& candidates, bool simd,
           std::span<const int> memories = {});

  /// The `memories` of the level that is left without one bit and so many queries.
  [[nodiscard]] std::vector<int> projected(std::size_t queries) const;

  [[nodiscard]] const Kernels& kernels() const { return kernels_; }

  // These take fibres in terms of the columns of the truth tables.

  /// The fibres of the empty scheme.
  [[nodiscard]] const Fibres& origin() const { return origin_; }
  void split(const Fibres& fibres, Word chosen, Fibres& child) const;
  [[nodiscard]] bool has_room(const Fibres& fibres, Word id, std::size_t left) const;
  /// Copies those of `ids` that have room beside `chosen` to `kept`, and returns their number.
  std::size_t filter(const Fibres& fibres, Word chosen, std::size_t left, std::span<const Word> ids,
                     Word* kept) const;
  /// Copies those of `ids` that have room at the node of `fibres`, and returns their number, or 0
  /// if that is less than `needed`. It suits lists that serve one node only.
  std::size_t sift(const Fibres& fibres, std::size_t left, std::span<const Word> ids,
                   std::size_t needed, Word* kept) const {
    return kernels_.sift(fibres, sets_of(left - 1), candidates_, ids, needed, kept);
  }
  /// How scarce memories would be: the sum over the fibres of their number of sets, squared, over
  /// their size.
  [[nodiscard]] double crowding(const Fibres& fibres, Word chosen, std::size_t left) const;

  /// Copies the answers of `live` from the truth tables, unless they are too many.
  void copy_answers(const Fibres& fibres, std::size_t branches, LiveList& live,
                    Answers& answers) const;
  /// The same from the parent's copy.
  void copy_answers(const Answers& parent, Word chosen, std::size_t branches, LiveList& live,
                    Answers& answers) const;
  /// As above, for the candidates of a node's list that come after `chosen`. It returns 0 if fewer
  /// than `left` have room.
  std::size_t filter(const Answers& answers, Word chosen, std::size_t left,
                     std::span<const Word> later, Word* kept) const {
    return kernels_.filter(answers.fibres, sets_of(left - 1), answers.from(position_of(chosen)),
                           later, left, kept);
  }

 private:
  /// Entry k is the memories that the sets of at most k out of `elements` need. There is an entry
  /// -1.
  [[nodiscard]] const int* sets_of(std::size_t elements) const { return &sets_[elements][1]; }
  [[nodiscard]] std::span<const Halves> halves_of(const Fibres& fibres, Word id) const;
  void transpose(std::span<const Word> ids, Bits* first, std::size_t stride) const;
  void finish(std::size_t branches, LiveList& live, Answers& answers) const;

  const Candidates& candidates_;
  Kernels kernels_;
  std::vector<std::vector<int>> sets_;
  Fibres origin_;
};

}  // namespace bpds::exhaustive
