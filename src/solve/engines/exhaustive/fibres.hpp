#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solve/engines/exhaustive/candidates.hpp"

namespace bpds::exhaustive {

/// The answers of one query on 32 memories.
using Bits = std::uint32_t;
inline constexpr int kColumnBits = 32;

/// Column c of a truth table has the memories from 32 c on.
constexpr Bits column_of(const Word* table, std::size_t column) {
  return static_cast<Bits>(table[column / 2] >> column % 2 * kColumnBits);
}

/// Some of the memories of one column.
struct Segment {
  std::uint32_t column;
  Bits mask;
};

struct Fibre {
  /// How many more elements its set can take.
  int spare;
  /// Where its segments end. They start where those of the fibre before it end.
  std::uint32_t end;
};

/// For each set of the queries chosen so far, the memories that decode to it. The fibres whose sets
/// are below the capacity come first, as they refute the most candidates.
class Fibres {
 public:
  /// Those of the empty scheme.
  void reset(int capacity, const Candidates& candidates);

  /// The halves of `whole` under one more query, whose answers on column c are `answers(c)`.
  template <typename Answers>
  void split(const Fibres& whole, const Answers& answers) {
    clear(2 * whole.count_, 2 * whole.segments().size());
    const auto add_half = [&](std::size_t index, Bits flip, int spare) {
      Segment* next = segments_.data() + (count_ == 0 ? 0 : fibres_[count_ - 1].end);
      for (const auto [column, mask] : whole.segments_of(index)) {
        *next = {column, mask & (answers(column) ^ flip)};
        next += next->mask != 0 ? 1 : 0;
      }
      fibres_[count_++] = {spare, static_cast<std::uint32_t>(next - segments_.data())};
    };
    const std::size_t open = whole.open_;
    for (std::size_t index = 0; index < open; ++index) {
      const int spare = whole.fibres_[index].spare;
      add_half(index, ~Bits{0}, spare);
      if (spare > 1) add_half(index, 0, spare - 1);
    }
    open_ = count_;
    for (std::size_t index = 0; index < open; ++index) {
      if (whole.fibres_[index].spare == 1) add_half(index, 0, 0);
    }
    for (std::size_t index = open; index < whole.count_; ++index) add_half(index, ~Bits{0}, 0);
  }

  /// Some neighbouring memories of one column, on their way to another.
  struct Move {
    std::uint32_t from;
    std::uint32_t to;
    /// The column is rotated left by so many places, and then the memories are those of `mask`.
    int rotation;
    Bits mask;
  };

  /// The fibres of `loose`, each with its memories side by side in columns of its own. The moves
  /// that bring them there are in the order of their targets.
  void pack(const Fibres& loose, std::vector<Move>& moves);

  [[nodiscard]] std::span<const Fibre> fibres() const { return {fibres_.data(), count_}; }
  [[nodiscard]] std::span<const Segment> segments() const {
    return {segments_.data(), count_ == 0 ? 0 : fibres_[count_ - 1].end};
  }
  [[nodiscard]] std::span<const Segment> segments_of(std::size_t index) const {
    return {segments_.data() + (index == 0 ? 0 : fibres_[index - 1].end),
            segments_.data() + fibres_[index].end};
  }

  /// The number of fibres whose sets are below the capacity.
  [[nodiscard]] std::size_t open() const { return open_; }

 private:
  /// The storage never shrinks.
  void clear(std::size_t most_fibres, std::size_t most_segments) {
    if (fibres_.size() < most_fibres) fibres_.resize(most_fibres);
    if (segments_.size() <= most_segments) segments_.resize(most_segments + 1);
    count_ = 0;
  }

  std::vector<Fibre> fibres_;
  std::size_t count_ = 0;
  std::size_t open_ = 0;
  std::vector<Segment> segments_;
};

}  // namespace bpds::exhaustive
