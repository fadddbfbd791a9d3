// The inner loops of the search. One vector holds the answers of up to 16 candidates on the same 32
// memories. So testing them all for room takes a few ANDs and population counts for each segment of
// a fibre, whatever the number of probes, and no jump depends on one candidate.
//
// Highway includes this file once for each instruction set.
#include "solve/engines/exhaustive/kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>

#define HWY_WANT_AVX3_DL  // AVX-512 with a population count in each lane
// Vectors of no fixed size cannot be put in arrays. Those processors also have NEON or plain words.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solve/engines/exhaustive/kernels.cpp"
#include <vector>

#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bpds::exhaustive::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<Bits, kMostLanes>;
using Vector = hn::Vec<Tag>;
constexpr std::size_t kLanes = hn::MaxLanes(Tag());
/// So many vectors of candidates share the work on a segment.
constexpr std::size_t kMostVectors = 4;
constexpr int kLoosenessSteps = 64;

/// What the tests of one vector of candidates have found so far.
struct Tally {
  /// Negative if some count is below its demand.
  Vector margins;
  /// 0 if some part of a fibre is empty that must not be.
  Vector least;
};

/// The counts of one vector of candidates in one fibre. The first digit is the answer of the chosen
/// query, and the second that of the candidate. Where one memory is enough, they are masks.
struct Quarters {
  Vector in00;
  Vector in01;
  Vector in10;
  Vector in11;
};

/// Tests the candidates from `start` on in one fibre. `kSpare` is 2 for any larger number too.
template <std::size_t kVectors, int kSpare>
HWY_INLINE void test_fibre(const Segment* segment, const Segment* end, const int* sets,
                           Matrix answers, std::size_t start, std::array<Tally, kVectors>& tally) {
  const Tag tag;
  const auto demand = [&](int less) HWY_ATTR {
    return kSpare > std::min(less, 1) ? hn::Set(tag, static_cast<Bits>(-sets[-less]))
                                      : hn::Zero(tag);
  };
  const auto count = [](Vector& total, Vector memories)
                         HWY_ATTR { total = hn::Add(total, hn::PopulationCount(memories)); };
  std::array<Quarters, kVectors> quarters{};
  HWY_UNROLL(4)
  for (Quarters& each : quarters) each = {demand(0), demand(1), demand(1), demand(2)};
  HWY_UNROLL(1)
  for (; segment != end; ++segment) {
    const Bits* column = answers.first + segment->column * answers.stride;
    const Vector mask = hn::Set(tag, segment->mask);
    const Vector accepted = hn::And(hn::Set(tag, *column), mask);
    const Vector rejected = hn::AndNot(hn::Set(tag, *column), mask);
    HWY_UNROLL(4)
    for (std::size_t at = 0; at < kVectors; ++at) {
      const Vector yes = hn::LoadU(tag, column + 1 + start + at * kLanes);
      Quarters& each = quarters[at];
      if constexpr (kSpare == 0) {
        each.in00 = hn::Or(each.in00, hn::AndNot(yes, rejected));
      } else if constexpr (kSpare == 1) {
        count(each.in00, hn::AndNot(yes, rejected));
        each.in01 = hn::Or(each.in01, hn::And(yes, rejected));
        each.in10 = hn::Or(each.in10, hn::AndNot(yes, accepted));
      } else {
        count(each.in00, hn::AndNot(yes, rejected));
        count(each.in01, hn::And(yes, rejected));
        count(each.in10, hn::AndNot(yes, accepted));
        count(each.in11, hn::And(yes, accepted));
      }
    }
  }
  HWY_UNROLL(4)
  for (std::size_t at = 0; at < kVectors; ++at) {
    const Quarters& each = quarters[at];
    auto& [margins, least] = tally[at];
    if constexpr (kSpare == 0) least = hn::Min(least, each.in00);
    if constexpr (kSpare > 0) margins = hn::Or(margins, each.in00);
    if constexpr (kSpare == 1) least = hn::Min(least, hn::Min(each.in01, each.in10));
    if constexpr (kSpare > 1)
      margins = hn::Or(hn::Or(margins, each.in01), hn::Or(each.in10, each.in11));
  }
}

/// Those of the candidates from `start` on that have room in the fibres from `first` to `last`, as
/// a mask.
template <std::size_t kVectors>
HWY_INLINE Word with_room(const Fibres& fibres, std::size_t first, std::size_t last,
                          const int* sets, Matrix answers, std::size_t start) {
  const Tag tag;
  // Without the braces, an implicit constructor would be compiled for the wrong instruction set.
  std::array<Tally, kVectors> tally{};
  HWY_UNROLL(4)
  for (Tally& each : tally) each = {hn::Zero(tag), hn::Set(tag, 1)};
  const Segment* const segments = fibres.segments().data();
  const Segment* segment = fibres.segments_of(first).data();
  for (const auto [spare, end] : fibres.fibres().subspan(first, last - first)) {
    if (spare == 0) {
      test_fibre<kVectors, 0>(segment, segments + end, sets, answers, start, tally);
    } else if (spare == 1) {
      test_fibre<kVectors, 1>(segment, segments + end, sets + 1, answers, start, tally);
    } else {
      test_fibre<kVectors, 2>(segment, segments + end, sets + spare, answers, start, tally);
    }
    segment = segments + end;
  }
  Word passed = 0;
  HWY_UNROLL(4)
  for (std::size_t at = 0; at < kVectors; ++at) {
    const auto& [margins, least] = tally[at];
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(tag, hn::Eq(hn::AndNot(hn::ShiftRight<31>(margins), least), hn::Set(tag, 1)),
                      bytes.data());
    passed |= (bytes[0] | Word{bytes[1]} << 8) << at * kLanes;
  }
  return passed;
}

/// Clears the bits in `passed` of those of `count` candidates that lack room in some fibres, and
/// returns how many bits are left.
inline std::size_t test_all(const Fibres& fibres, std::size_t first, std::size_t last,
                            const int* sets, Matrix answers, std::size_t count, Word* passed) {
  constexpr std::size_t kAtOnce = kMostVectors * kLanes;
  std::size_t total = 0;
  for (std::size_t start = 0; start < count; start += kAtOnce) {
    const std::size_t size = std::min(count - start, kAtOnce);
    const Word before = passed[start / 64] & ~Word{0} >> (64 - size) << start % 64;
    if (before == 0) continue;
    const Word found = size > 3 * kLanes   ? with_room<4>(fibres, first, last, sets, answers, start)
                       : size > 2 * kLanes ? with_room<3>(fibres, first, last, sets, answers, start)
                       : size > kLanes     ? with_room<2>(fibres, first, last, sets, answers, start)
                                       : with_room<1>(fibres, first, last, sets, answers, start);
    const Word after = before & found << start % 64;
    passed[start / 64] ^= before ^ after;
    total += std::popcount(after);
  }
  return total;
}

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
using Words = hn::ScalableTag<Word>;

/// Stores the chosen words, and then anything. Highway's own ways for 64-bit lanes are slow, with
/// some compilers or on some processors.
HWY_INLINE void store_chosen(hn::Vec<Words> words, hn::Mask<Words> chosen, Word* to) {
  const auto halves = hn::MaskFromVec(hn::BitCast(Tag(), hn::VecFromMask(Words(), chosen)));
  hn::StoreU(hn::BitCast(Words(), hn::Compress(hn::BitCast(Tag(), words), halves)), Words(), to);
}
#endif

inline std::size_t filter(const Fibres& fibres, const int* sets, Matrix answers,
                          std::span<const Word> ids, std::size_t needed, Word* kept) {
  std::array<Word, kMostPositions / 64> masks;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  for (std::size_t start = 0; start < ids.size(); start += 64)
    masks[start / 64] = ~Word{0} >> (64 - std::min<std::size_t>(ids.size() - start, 64));
  // The fibres at capacity are the most, and refute few candidates that the others leave.
  const std::size_t open = fibres.open();
  if (test_all(fibres, 0, open, sets, answers, ids.size(), masks.data()) < needed ||
      (open < fibres.fibres().size() && test_all(fibres, open, fibres.fibres().size(), sets,
                                                 answers, ids.size(), masks.data()) < needed))
    return 0;
  std::size_t count = 0;
  for (std::size_t start = 0; start < ids.size(); start += 64) {
    Word passed = masks[start / 64];
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3

    for (std::size_t at = start; at < std::min(start + 64, ids.size()); at += 8, passed >>= 8) {
      const std::array<std::uint8_t, 8> byte{static_cast<std::uint8_t>(passed)};
      store_chosen(hn::LoadU(Words(), &ids[at]), hn::LoadMaskBits(Words(), byte.data()),
                   kept + count);
      count += std::popcount(byte[0]);
    }
#else
    for (; passed != 0; passed &= passed - 1) kept[count++] = ids[start + std::countr_zero(passed)];
#endif
  }
  return count;
}

/// The memories of a fibre in one word of the truth tables.
struct Part {
  std::size_t word;
  Word mask;
};

/// Copies those of `ids` that accept from `fewest` to `most` memories, and returns their number.
/// A short fibre comes as an array, which stays in registers.
template <typename Parts>
HWY_INLINE std::size_t keep_within(const Parts fibre, int fewest, int most,
                                   const Candidates& candidates, std::span<const Word> ids,
                                   Word* kept) {
  const Word* const tables = candidates.table(0);
  const std::size_t words = candidates.words();
  std::size_t count = 0;
  for (const Word id : ids) {
    const Word* table = tables + number_of(id) * words;
    int accepted = 0;
    for (const auto [word, mask] : fibre) accepted += std::popcount(table[word] & mask);
    kept[count] = id;
    count +=
        static_cast<unsigned>(accepted - fewest) <= static_cast<unsigned>(most - fewest) ? 1 : 0;
  }
  return count;
}

/// The tightest fibres go first, and the list is shortened after each.
inline std::size_t sift(const Fibres& fibres, const int* sets, const Candidates& candidates,
                        std::span<const Word> ids, std::size_t needed, Word* kept) {
  struct Test {
    /// The room that a query has to vary, against the size. At capacity, only the size matters.
    int looseness;
    std::uint32_t fibre;
    /// It must accept so many memories.
    int fewest;
    int most;
  };
  thread_local std::vector<Test> tests;
  tests.clear();
  for (const auto [spare, end] : fibres.fibres()) {
    const auto index = static_cast<std::uint32_t>(tests.size());
    int size = 0;
    for (const Segment& segment : fibres.segments_of(index)) size += std::popcount(segment.mask);
    const int choices = size - sets[spare] - sets[spare - 1] + 1;
    if (choices <= 0) return 0;
    tests.push_back({kLoosenessSteps * choices / (spare > 0 ? size : 1), index, sets[spare - 1],
                     size - sets[spare]});
  }
  std::array<Part, table_words(limits::kSearchSpace)>
      parts;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  for (auto test = tests.begin(); test != tests.end(); ++test) {
    std::iter_swap(test, std::ranges::min_element(test, tests.end(), {}, &Test::looseness));
    std::size_t count = 0;
    for (const auto [column, mask] : fibres.segments_of(test->fibre)) {
      if (count == 0 || parts[count - 1].word != column / 2) parts[count++] = {column / 2, 0};
      parts[count - 1].mask |= Word{mask} << column % 2 * kColumnBits;
    }
    const auto keep = [&](auto fibre) HWY_ATTR {
      return keep_within(fibre, test->fewest, test->most, candidates, ids, kept);
    };
    const std::size_t left = count == 1   ? keep(std::array{parts[0]})
                             : count == 2 ? keep(std::array{parts[0], parts[1]})
                             : count == 3 ? keep(std::array{parts[0], parts[1], parts[2]})
                             : count == 4 ? keep(std::array{parts[0], parts[1], parts[2], parts[3]})
                                          : keep(std::span(parts).first(count));
    if (left < needed) return 0;
    ids = {kept, left};
  }
  return ids.size();
}

inline void pack(std::span<const Fibres::Move> moves, Matrix answers, std::size_t count,
                 Bits* packed) {
  const Tag tag;
  for (std::size_t start = 0; start < count; start += kLanes) {
    Vector column = hn::Zero(tag);
    for (const auto [from, to, rotation, mask] : moves) {
      const Vector source = hn::LoadU(tag, answers.first + from * answers.stride + start);
      const Vector moved = hn::Or(hn::ShiftLeftSame(source, rotation),
                                  hn::ShiftRightSame(source, -rotation & (kColumnBits - 1)));
      // A column fills from its lowest bit up, so what the one before has left is overwritten.
      column = hn::Xor(column, hn::And(hn::Xor(column, moved), hn::Set(tag, mask)));
      hn::StoreU(column, tag, packed + to * answers.stride + start);
    }
  }
}

inline void halve(const Fibres& fibres, const Word* table, Halves* halves) {
  for (std::size_t index = 0; index < fibres.fibres().size(); ++index) {
    Halves sizes{};
    for (const auto [column, mask] : fibres.segments_of(index)) {
      sizes[0] += std::popcount(mask & ~column_of(table, column));
      sizes[1] += std::popcount(mask & column_of(table, column));
    }
    halves[index] = sizes;
  }
}

inline std::size_t part(std::span<const Word> ids, int bit, Word* readers, Word* others) {
  std::size_t count = 0;
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  const Words tag;
  const auto mask = hn::Set(tag, Word{1} << (kReadsShift + bit));
  for (std::size_t at = 0; at < ids.size(); at += hn::Lanes(tag)) {
    const auto some = hn::LoadU(tag, ids.data() + at);
    const auto reads = hn::TestBit(some, mask);
    store_chosen(some, reads, readers + count);
    store_chosen(some, hn::Not(reads), others + (at - count));
    count += hn::CountTrue(
        tag, hn::And(reads, hn::FirstN(tag, std::min(ids.size() - at, hn::Lanes(tag)))));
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
  const hn::CappedTag<Word, kMostLanes> tag;
  const auto mask = hn::Set(tag, Word{1} << (kReadsShift + bit));
  std::size_t count = 0;
  for (std::size_t at = 0; at < ids.size(); at += hn::Lanes(tag)) {
    count +=
        hn::CountTrue(tag, hn::And(hn::TestBit(hn::LoadU(tag, ids.data() + at), mask),
                                   hn::FirstN(tag, std::min(ids.size() - at, hn::Lanes(tag)))));
  }
  return count;
}

Kernels kernels() { return {filter, sift, pack, halve, part, count_readers}; }

}  // namespace bpds::exhaustive::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bpds::exhaustive {

HWY_EXPORT(kernels);

Kernels Kernels::select(bool simd) {
  return simd ? HWY_DYNAMIC_DISPATCH(kernels)() : HWY_STATIC_DISPATCH(kernels)();
}

}  // namespace bpds::exhaustive
#endif
