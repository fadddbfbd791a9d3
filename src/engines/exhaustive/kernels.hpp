#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "engines/exhaustive/candidates.hpp"

namespace bpds::exhaustive {

inline constexpr std::size_t kBlockLanes = 8;

/// The same word of the truth tables of eight fibres. It fills a vector register.
struct alignas(64) Block {
  std::array<Word, kBlockLanes> lanes;
};

/// The fibres of any node at one depth. Each is a half of a fibre of the parent node, and has a
/// lane. The last fibre is repeated to fill a block.
struct Level {
  /// The lane of the parent's fibre.
  std::vector<std::uint32_t> source;
  /// 0 for the half that the newest query accepts, and all ones for the half that it rejects.
  std::vector<Word> flip;
  /// How many more elements the fibre's set can take.
  std::vector<int> spare;
  /// A query has room in the fibre if it accepts and rejects at least so many of its memories.
  std::vector<Word> must_accept;
  std::vector<Word> must_reject;
  /// The fibres whose sets are below the capacity come first. These are their number, and that of
  /// all fibres.
  std::size_t open = 0;
  std::size_t count = 0;
  /// The lanes in the order of their sources, each with the square of its number of sets.
  std::vector<std::pair<std::uint32_t, double>> weights;
};

/// The search's inner loops, compiled for several instruction sets. Each takes the parent's fibres
/// as `wholes`, in the lanes of `level`, and halves them by `query`.
struct Kernels {
  /// The best versions for this processor, or the portable ones.
  static Kernels select(int words, bool simd);

  /// Copies those of `ids` that have room in every fibre to `kept`, which may be the same place,
  /// and returns their number. It may return 0 if that is less than `needed`.
  std::size_t (*filter)(const Level& level, const Block* wholes, const Word* query,
                        const Candidates& candidates, std::span<const Word> ids, std::size_t needed,
                        Word* kept);

  /// Gives the number of memories in each lane.
  void (*count)(const Level& level, const Block* wholes, const Word* query, int words, Word* sizes);

  /// Copies each fibre to the lanes of `next` that are halves of it.
  void (*spread)(const Level& level, const Block* wholes, const Word* query, int words,
                 const Level& next, Block* spread);

  /// Copies the readers of `bit` to `readers` and the others to `others`, and returns the readers'
  /// number. This and the next one touch up to a block past the end of each list.
  std::size_t (*part)(std::span<const Word> ids, int bit, Word* readers, Word* others);
  std::size_t (*count_readers)(std::span<const Word> ids, int bit);
};

}  // namespace bpds::exhaustive
