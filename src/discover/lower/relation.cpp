#include "discover/lower/relation.hpp"

namespace bpds::calculus {
namespace {

using Word = Relation::Word;
constexpr int kInWord = Relation::kCellsInWord;

Word bits_with(const Values& values) {
  Word bits = ~Word{0};
  for (int cell = 0; cell < kInWord; ++cell) {
    if (has(values.cells, cell))
      bits &= has(values.ones, cell) ? Relation::kOnes.at(cell) : ~Relation::kOnes.at(cell);
  }
  return bits;
}

bool word_has(std::size_t word, const Values& values) {
  return (word & values.cells >> kInWord) == values.ones >> kInWord;
}

template <typename Allows>
Relation tabulated(int cells, Allows allows) {
  Relation relation(cells);
  for (Cells ones = 0; ones < 64 * relation.words.size(); ++ones) {
    if (!allows(ones & all_below(cells))) relation.words[ones / 64] ^= Word{1} << ones % 64;
  }
  return relation;
}

}  // namespace

Relation::Relation(const Decoder& decoder, bool answer)
    : Relation(tabulated(tables_of(decoder),
                         [&](Tables input) { return (decoder[input] == '1') == answer; })) {}

Relation::Relation(int cells, const std::vector<Values>& excluded) : Relation(cells) {
  for (const Values& values : excluded) exclude(values);
}

int Relation::size() const {
  int sum = 0;
  for (const Word word : words) sum += std::popcount(word);
  return sum;
}

std::optional<Cells> Relation::example(const Values& given) const {
  const Word bits = bits_with(given);
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (word_has(at, given) && (words[at] & bits) != 0)
      return static_cast<Cells>(64 * at + std::countr_zero(words[at] & bits));
  }
  return std::nullopt;
}

void Relation::exclude(const Values& values) {
  const Word bits = bits_with(values);
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (word_has(at, values)) words[at] &= ~bits;
  }
}

// Each word depends only on those of the element's cells that choose the word, so few are
// different.
Relation Relation::placed_on(const Base& base, int element) const {
  const std::vector<int>& cells = base.elements[element];
  const Cells own = base.cells_of(only(element));
  Relation result(base.cells);
  for (std::size_t at = 0; at < result.words.size(); ++at) {
    if (const std::size_t same = at & own >> kInWord; same != at) {
      result.words[at] = result.words[same];
      continue;
    }
    for_each_subset(own & all_below(kInWord), [&](Cells low) {
      const Cells ones = static_cast<Cells>(at << kInWord) | low;
      Tables input = 0;
      for (int table = 0; table < std::ssize(cells); ++table)
        input |= (ones >> cells[table] & 1) << table;
      if (!allows(input)) result.words[at] &= ~bits_with({own, ones});
    });
  }
  return result;
}

Relation Relation::taken_from(const Base& base, int element) const {
  const std::vector<int>& cells = base.elements[element];
  return tabulated(static_cast<int>(cells.size()), [&](Tables input) {
    return allows(placed({input, input}, cells).ones);
  });
}

Projection::Projection(int cells, Cells kept)
    : cells_(cells),
      kept_(kept),
      kept_words_(kept >> kInWord),
      freed_words_((all_below(cells) & ~kept) >> kInWord) {}

void Projection::project(const Relation& first, const Relation& second, Short& result) const {
  result.resize(std::size_t{1} << std::popcount(kept_words_));
  std::size_t next = 0;
  for_each_subset(kept_words_, [&](std::uint32_t kept) {
    Word any = 0;
    for_each_subset(freed_words_, [&](std::uint32_t freed) {
      any |= first.words[kept | freed] & second.words[kept | freed];
    });
    for (Cells freed = all_below(kInWord) & ~kept_; freed != 0; freed &= freed - 1) {
      const int cell = std::countr_zero(freed);
      const Word ones = Relation::kOnes[cell];
      any |= (any & ones) >> (1 << cell) | (any & ~ones) << (1 << cell);
    }
    result[next++] = any;
  });
}

Relation Projection::expanded(const Short& result) const {
  Relation relation(cells_);
  std::size_t next = 0;
  for_each_subset(kept_words_, [&](std::uint32_t kept) {
    for_each_subset(freed_words_,
                    [&](std::uint32_t freed) { relation.words[kept | freed] = result[next]; });
    ++next;
  });
  return relation;
}

}  // namespace bpds::calculus
