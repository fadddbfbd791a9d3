#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "solve/engines/exhaustive/fibres.hpp"

namespace bpds::exhaustive {

/// The most candidates that one vector holds. A kernel may touch so many past the end of a list.
inline constexpr std::size_t kMostLanes = 16;

/// The answers of a list of queries, column by column.
struct Matrix {
  const Bits* first;
  /// The answers of query i on column c are first[c * stride + i].
  std::size_t stride;
};

/// The numbers of a fibre's memories that a query rejects, and that it accepts.
using Halves = std::array<int, 2>;

/// The search's inner loops, compiled for several instruction sets.
struct Kernels {
  /// The best versions for this processor, or the portable ones.
  static Kernels select(bool simd);

  /// The first query of `answers` is chosen, and the next ones are `ids`, at most kMostPositions.
  /// Copies those that have room beside it to `kept` and returns their number, or 0 if that is less
  /// than `needed`. `sets[k]` is the number of sets of at most k of the queries then still missing.
  std::size_t (*filter)(const Fibres& fibres, const int* sets, Matrix answers,
                        std::span<const Word> ids, std::size_t needed, Word* kept);

  /// The same for the queries that have room in `fibres` themselves, by their truth tables.
  std::size_t (*sift)(const Fibres& fibres, const int* sets, const Candidates& candidates,
                      std::span<const Word> ids, std::size_t needed, Word* kept);

  /// Moves the answers of `count` queries to the columns of `packed`, with the same stride.
  void (*pack)(std::span<const Fibres::Move> moves, Matrix answers, std::size_t count,
               Bits* packed);

  /// Gives the halves of each fibre under one truth table.
  void (*halve)(const Fibres& fibres, const Word* table, Halves* halves);

  /// Copies the readers of `bit` to `readers` and the others to `others`, and returns the readers'
  /// number.
  std::size_t (*part)(std::span<const Word> ids, int bit, Word* readers, Word* others);
  std::size_t (*count_readers)(std::span<const Word> ids, int bit);
};

}  // namespace bpds::exhaustive
