#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solve/engines/exhaustive/isomorphs.hpp"

namespace bpds::exhaustive {

/// Whether the weights rule of docs/trust/search.md holds for a problem, and is worth its time.
bool has_weights(const Problem& problem);

/// The weights of one node's live candidates, and the budget for the missing queries.
class Weights {
 public:
  /// For a normalised problem that has weights.
  void weigh(const Problem& problem, const Candidates& candidates, std::span<const Choice> path,
             std::span<const Word> live);

  [[nodiscard]] std::int64_t of(Word id) const { return weights_[number_of(id)]; }
  /// Puts the lightest first. For n = 1, those that accept the scarcest free memory come before
  /// that, as each memory that is given up shrinks the budget.
  void order(LiveList& live) const;
  /// The length of the shortest end of `live` whose lightest `left` fit the budget, or more than
  /// its size.
  [[nodiscard]] std::size_t shortest_supply(std::span<const Word> live, std::size_t left);

 private:
  void weigh_halves(std::span<const Choice> path, std::span<const Word> live);
  void weigh_subcubes(std::span<const Choice> path, std::span<const Word> live);
  template <typename Visit>
  void for_free_memories(Word id, const Visit& visit) const;

  const Candidates* candidates_ = nullptr;
  std::int64_t budget_ = 0;
  /// Only for n = 1: the memories that all chosen queries reject.
  std::vector<Word> free_;
  std::vector<Word> accepted_;
  /// By the candidates' numbers.
  std::vector<std::int64_t> weights_;
  /// For each set of bits, how many chosen queries read all of them.
  std::vector<std::uint16_t> holders_;
  std::vector<std::int64_t> heap_;
};

}  // namespace bpds::exhaustive
