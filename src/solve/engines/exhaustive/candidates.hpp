#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "solve/engines/exhaustive/relabelling.hpp"
#include "trusted/problem/layout.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::exhaustive {

using Word = std::uint64_t;

/// The words in a truth table over `space` bits. Bit m of a table is the answer on memory m.
constexpr int table_words(int space) { return space <= 6 ? 1 : 1 << (space - 6); }

/// A list may name a candidate by its number alone. The upper half of the word may also hold the
/// mask of the bits that it reads, and above that its position in a node's list.
inline constexpr int kReadsShift = 32;
inline constexpr int kPositionShift = kReadsShift + limits::kSearchSpace;
inline constexpr Word kMostPositions = Word{1} << (64 - kPositionShift);
constexpr Word number_of(Word id) { return static_cast<std::uint32_t>(id); }
constexpr Word at_position(Word id, Word position) {
  return id % (Word{1} << kPositionShift) | position << kPositionShift;
}
constexpr unsigned reads_of(Word id) { return at_position(id, 0) >> kReadsShift; }
constexpr Word position_of(Word id) { return id >> kPositionShift; }

/// Throws TooLarge unless the candidates and fibres of a normalised problem fit the limits.
void require_searchable(const Problem& problem);

/// The queries that a search chooses from, numbered in the order of their truth tables.
class Candidates {
 public:
  /// The value that a fingerprint gives to each memory bit, after some relabelling.
  using Point = std::array<Word, limits::kSearchSpace>;

  Candidates(const Problem& problem, Layout layout, const StopToken& stop);

  [[nodiscard]] int size() const { return static_cast<int>(queries_.size()); }
  [[nodiscard]] int space() const { return static_cast<int>(layout_.size()); }
  [[nodiscard]] int words() const { return words_; }
  /// The same in halves of words.
  [[nodiscard]] int columns() const { return space() <= 5 ? 1 : 2 * words_; }
  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] const Query& query(Word id) const { return queries_[number_of(id)]; }
  [[nodiscard]] const Word* table(Word id) const { return &tables_[number_of(id) * words_]; }
  [[nodiscard]] std::span<const Word> all_memories() const { return all_memories_; }
  [[nodiscard]] Word with_reads(Word id) const;

  [[nodiscard]] bool answer(Word id, std::uint32_t memory) const {
    return (table(id)[memory >> 6] >> (memory & 63) & 1) != 0;
  }

  [[nodiscard]] Point point_after(const Relabelling& relabelling) const {
    Point point{};
    for (int bit = 0; bit < space(); ++bit) point[bit] = literal_values_[relabelling.literal[bit]];
    return point;
  }

  /// The multilinear polynomial of a candidate, at `point`. That identifies the candidate's image
  /// under a relabelling in a few multiplications: the image is a candidate too, and the
  /// constructor makes sure that no two candidates share a fingerprint.
  [[nodiscard, gnu::always_inline]] Word fingerprint(Word id, const Point& point) const {
    // With a fixed number of steps the loop is unrolled. These are two and three probes.
    return steps_each_ == 3   ? evaluate(id, point, 3)
           : steps_each_ == 5 ? evaluate(id, point, 5)
                              : evaluate(id, point, steps_each_);
  }

  [[nodiscard]] Word fingerprint(Word id) const { return fingerprints_[number_of(id)]; }

  /// For each candidate of a list with one bit less, the same function here, with its reads.
  [[nodiscard]] std::vector<Word> same_as(const Candidates& narrower) const;

  /// Whether the answer "no" forces some bit to a constant, to another bit, or to its negation.
  [[nodiscard]] bool pins_a_bit(Word id) const;

 private:
  struct Step {
    std::uint8_t probe;
    std::uint8_t zero;
    std::uint8_t one;
  };

  void tabulate(Queries queries, const StopToken& stop);
  void choose_fingerprints();
  [[nodiscard, gnu::always_inline]] Word evaluate(Word id, const Point& point,
                                                  std::size_t steps) const {
    std::array<Word, 256> values;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    values[0] = 0;
    values[1] = 1;
    Word value = 0;
    for (std::size_t at = 0; at < steps; ++at) {
      const auto& [probe, zero, one] = steps_[number_of(id) * steps + at];
      value = values[zero] + point[probe] * (values[one] - values[zero]);
      values[Query::kFirstNode + at] = value;
    }
    return value;
  }

  Layout layout_;
  int words_;
  std::vector<Word> all_memories_;
  std::vector<Word> bit_tables_;
  Queries queries_;
  std::vector<Word> tables_;

  /// All candidates have the same number, so that the processor foresees the end of the loop.
  std::size_t steps_each_ = 1;
  std::vector<Step> steps_;
  std::array<Word, std::size_t{2} * limits::kSearchSpace> literal_values_{};
  std::vector<Word> fingerprints_;
};

}  // namespace bpds::exhaustive
