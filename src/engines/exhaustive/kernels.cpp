// The inner loops of the search: halving the fibres by a query, and testing candidates for room in
// them. One vector holds the same word of several fibres, so a test is a handful of ANDs and
// population counts, and a node that fails it never stores its fibres.
//
// Highway includes this file once for each instruction set.
#include "engines/exhaustive/kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#define HWY_WANT_AVX3_DL  // AVX-512 with a population count in each lane
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engines/exhaustive/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bpds::exhaustive::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<Word, kBlockLanes>;
using Vector = hn::Vec<Tag>;

constexpr std::size_t kMostWords = table_words(limits::kSearchSpace);

/// One word of the fibres from `lane` on.
HWY_INLINE Vector halved(const Level& level, const Block* wholes, const Word* query,
                         std::size_t words, std::size_t lane, std::size_t word) {
  const Tag tag;
  const Word* whole = &wholes[lane / kBlockLanes * words + word].lanes[lane % kBlockLanes];
  return hn::And(hn::Load(tag, whole),
                 hn::Xor(hn::Set(tag, query[word]), hn::LoadU(tag, &level.flip[lane])));
}

/// The ones in each lane, over all of `words` vectors.
template <typename Source>
HWY_INLINE Vector ones_in(std::size_t words, const Source& vector_at) {
  const Tag tag;
  Vector total = hn::Zero(tag);
#if HWY_TARGET == HWY_SCALAR || (HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3_DL)
  for (std::size_t word = 0; word < words; ++word)
    total = hn::Add(total, hn::PopulationCount(vector_at(word)));
#else
  // These processors count by bytes, and a byte holds the counts of 16 words.
  const hn::Repartition<std::uint8_t, Tag> bytes;
  for (std::size_t first = 0; first < words; first += 16) {
    auto counts = hn::Zero(bytes);
    for (std::size_t word = first; word < std::min(first + 16, words); ++word)
      counts = hn::Add(counts, hn::PopulationCount(hn::BitCast(bytes, vector_at(word))));
    total = hn::Add(total, hn::SumsOf8(counts));
  }
#endif
  return total;
}

/// Tests the candidates on the vector of fibres from `lane` on. Without `kCounts` their sets must
/// all be at capacity, so that one rejected memory is room enough. `kWords` is the length of a
/// table, or 0 for any length.
template <std::size_t kWords, bool kCounts>
HWY_INLINE std::size_t keep_with_room(const Level& level, const Block* wholes, const Word* query,
                                      const Candidates& candidates, std::size_t lane,
                                      std::span<const Word> ids, std::size_t needed, Word* kept) {
  const Tag tag;
  const std::size_t words = kWords != 0 ? kWords : candidates.words();
  std::array<Block, kWords != 0 ? kWords : kMostWords> fibres;
  for (std::size_t word = 0; word < words; ++word)
    hn::Store(halved(level, wholes, query, words, lane, word), tag, fibres[word].lanes.data());
  const auto fibre = [&](std::size_t word)
                         HWY_ATTR { return hn::Load(tag, fibres[word].lanes.data()); };
  const Vector fewest = hn::LoadU(tag, &level.must_accept[lane]);
  const Vector most =
      hn::Sub(ones_in(kCounts ? words : 0, fibre), hn::LoadU(tag, &level.must_reject[lane]));
  const Word* tables = candidates.table(0);
  const auto has_room = [&](Word id) HWY_ATTR {
    const Word* table = tables + number_of(id) * words;
    if constexpr (kCounts) {
      const Vector accepted = ones_in(words, [&](std::size_t word) HWY_ATTR {
        return hn::And(hn::Set(tag, table[word]), fibre(word));
      });
      // A difference that is negative has its highest bit set.
      const Vector margins = hn::Or(hn::Sub(accepted, fewest), hn::Sub(most, accepted));
      const hn::RebindToSigned<Tag> signs;
      return hn::AllFalse(signs, hn::Lt(hn::BitCast(signs, margins), hn::Zero(signs)));
    } else {
      Vector rejected = hn::Zero(tag);
      for (std::size_t word = 0; word < words; ++word)
        rejected = hn::Or(rejected, hn::AndNot(hn::Set(tag, table[word]), fibre(word)));
      return hn::AllFalse(tag, hn::Eq(rejected, hn::Zero(tag)));
    }
  };
  // The answers wait in a mask, as a store whose address hangs on a test would stall the next one.
  std::size_t count = 0;
  for (std::size_t at = 0; at < ids.size(); at += 64) {
    const std::size_t end = std::min(at + 64, ids.size());
    Word passed = 0;
    for (std::size_t index = end; index-- > at;)
      passed = 2 * passed + (has_room(ids[index]) ? 1 : 0);
    if (count + std::popcount(passed) + (ids.size() - end) < needed) return 0;
    for (; passed != 0; passed &= passed - 1) kept[count++] = ids[at + std::countr_zero(passed)];
  }
  return count;
}

/// The first fibres have the most sets, and reject the most candidates.
template <std::size_t kWords>
std::size_t filter(const Level& level, const Block* wholes, const Word* query,
                   const Candidates& candidates, std::span<const Word> ids, std::size_t needed,
                   Word* kept) {
  for (std::size_t lane = 0; lane < level.count && !ids.empty(); lane += hn::Lanes(Tag())) {
    ids = {kept, lane < level.open ? keep_with_room<kWords, true>(level, wholes, query, candidates,
                                                                  lane, ids, needed, kept)
                                   : keep_with_room<kWords, false>(level, wholes, query, candidates,
                                                                   lane, ids, needed, kept)};
  }
  return ids.size();
}

inline std::size_t part(std::span<const Word> ids, int bit, Word* readers, Word* others) {
  std::size_t count = 0;
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  const Tag tag;
  const Vector mask = hn::Set(tag, Word{1} << (kReadsShift + bit));
  for (std::size_t at = 0; at < ids.size(); at += hn::Lanes(tag)) {
    const Vector some = hn::LoadU(tag, ids.data() + at);
    const auto reads = hn::TestBit(some, mask);
    hn::CompressStore(some, reads, tag, readers + count);
    hn::CompressStore(some, hn::Not(reads), tag, others + (at - count));
    count +=
        hn::CountTrue(tag, hn::And(reads, hn::FirstN(tag, std::min(ids.size() - at, kBlockLanes))));
  }
#else
  // Without an instruction for it, compressing a vector is slower than this.
  for (std::size_t at = 0; at < ids.size(); ++at) {
    const Word id = ids[at];
    readers[count] = others[at - count] = id;
    count += id >> (kReadsShift + bit) & 1;
  }
#endif
  return count;
}

inline std::size_t count_readers(std::span<const Word> ids, int bit) {
  const Tag tag;
  const Vector mask = hn::Set(tag, Word{1} << (kReadsShift + bit));
  std::size_t count = 0;
  for (std::size_t at = 0; at < ids.size(); at += hn::Lanes(tag)) {
    count += hn::CountTrue(tag, hn::And(hn::TestBit(hn::LoadU(tag, ids.data() + at), mask),
                                        hn::FirstN(tag, std::min(ids.size() - at, kBlockLanes))));
  }
  return count;
}

inline void count(const Level& level, const Block* wholes, const Word* query, int words,
                  Word* sizes) {
  const Tag tag;
  for (std::size_t lane = 0; lane < level.count; lane += hn::Lanes(tag)) {
    hn::StoreU(
        ones_in(words, [&](std::size_t word)
                           HWY_ATTR { return halved(level, wholes, query, words, lane, word); }),
        tag, sizes + lane);
  }
}

template <std::size_t kWords>
void spread(const Level& level, const Block* wholes, const Word* HWY_RESTRICT query, int any_words,
            const Level& next, Block* HWY_RESTRICT out) {
  const std::size_t words = kWords != 0 ? kWords : any_words;
  const std::size_t lanes = next.source.size();
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const std::size_t from = next.source[lane];
    const Word flip = level.flip[from];
    for (std::size_t word = 0; word < words; ++word) {
      out[lane / kBlockLanes * words + word].lanes[lane % kBlockLanes] =
          wholes[from / kBlockLanes * words + word].lanes[from % kBlockLanes] &
          (query[word] ^ flip);
    }
  }
}

template <std::size_t kWords>
Kernels kernels_of() {
  return {filter<kWords>, count, spread < kWords <= 4 ? kWords : 0 >, part, count_readers};
}

Kernels kernels_for(int words) {
  if (words == 1) return kernels_of<1>();
  if (words == 2) return kernels_of<2>();
  if (words == 4) return kernels_of<4>();
  if (words == 8) return kernels_of<8>();
  if (words == 16) return kernels_of<16>();
  if (words == 32) return kernels_of<32>();
  return kernels_of<0>();
}

}  // namespace bpds::exhaustive::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bpds::exhaustive {

HWY_EXPORT(kernels_for);

Kernels Kernels::select(int words, bool simd) {
  return simd ? HWY_DYNAMIC_DISPATCH(kernels_for)(words) : HWY_STATIC_DISPATCH(kernels_for)(words);
}

}  // namespace bpds::exhaustive
#endif
