// The inner loops of the search: cutting the fibres by a query, and testing candidates for room in
// them. A truth table is a few words, so a test is a handful of ANDs and population counts, and one
// vector holds the same word of several candidates.
//
// Highway includes this file once for each instruction set.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "engines/exhaustive/fibres.hpp"

#define HWY_WANT_AVX3_DL  // AVX-512 with a population count in each lane
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engines/exhaustive/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bpds::exhaustive::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<Word, 8>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;

/// `kWords` is the length of a table, or 0 to take it from `runtime_words`.
template <int kWords>
void split(const Fibres& parent, const Word* HWY_RESTRICT query, int runtime_words,
           const Demand& demand, int left, Fibres& child) {
  const std::size_t words = kWords != 0 ? kWords : runtime_words;
  const hn::CappedTag<Word, kWords == 0 ? 8 : std::min(kWords, 8)> tag;
  std::size_t filled = 0;
  for (const auto& fibre : parent.open) filled += fibre.spare == 1 ? 1 : 0;
  child.open.resize(2 * parent.open.size() - filled);
  child.open_tables.resize(child.open.size() * words);
  child.full_tables.resize(parent.full_tables.size() + filled * words);

  const auto cut = [&](const Word* fibre, bool accepted, Word* out) HWY_ATTR {
    for (std::size_t word = 0; word < words; word += hn::Lanes(tag)) {
      const auto answers = hn::LoadU(tag, query + word);
      const auto memories = hn::LoadU(tag, fibre + word);
      hn::StoreU(accepted ? hn::And(answers, memories) : hn::AndNot(answers, memories), tag,
                 out + word);
    }
  };
  Word* next_full = child.full_tables.data();
  std::size_t next_open = 0;
  const auto add_open = [&](const Word* fibre, bool accepted, int spare) HWY_ATTR {
    Word* out = &child.open_tables[next_open * words];
    cut(fibre, accepted, out);
    std::int64_t size = 0;
    for (std::size_t word = 0; word < words; ++word) size += std::popcount(out[word]);
    child.open[next_open++] = {spare, demand(left - 1, spare - 1), size - demand(left - 1, spare)};
  };
  for (std::size_t index = 0; index < parent.open.size(); ++index) {
    const Word* fibre = &parent.open_tables[index * words];
    const int spare = parent.open[index].spare;
    add_open(fibre, false, spare);
    if (spare > 1) {
      add_open(fibre, true, spare - 1);
    } else {
      cut(fibre, true, next_full);
      next_full += words;
    }
  }
  for (std::size_t at = 0; at < parent.full_tables.size(); at += words) {
    cut(&parent.full_tables[at], false, next_full + at);
  }
}

/// The truth tables of a vector of candidates, as one vector for each word.
template <int kWords>
class Tables {
 public:
#if HWY_HAVE_SCALABLE
  // Arm's SVE vectors have no fixed size and cannot be stored in an object, so each use loads one.
  HWY_INLINE Tables(const Word* first, std::size_t stride) : first_(first), stride_(stride) {}
  HWY_INLINE Vector operator[](int word) const { return hn::LoadU(Tag(), first_ + word * stride_); }

 private:
  const Word* first_;
  std::size_t stride_;
#else
  HWY_INLINE Tables(const Word* first, std::size_t stride) {
    for (int word = 0; word < kWords; ++word)
      words_[word] = hn::LoadU(Tag(), first + word * stride);
  }
  HWY_INLINE Vector operator[](int word) const { return words_[word]; }

 private:
  Vector words_[kWords];  // NOLINT(modernize-avoid-c-arrays): std::array drops vector attributes
#endif
};

/// Tests a vector of candidates at once.
template <int kWords>
HWY_INLINE Mask have_room(const Fibres& fibres, const Tables<kWords>& tables, Mask alive) {
  const Tag tag;
  const hn::RebindToSigned<Tag> counts;
  const Word* fibre = fibres.open_tables.data();
  for (const auto& bounds : fibres.open) {
    Vector accepted = hn::Zero(tag);
    for (int word = 0; word < kWords; ++word) {
      accepted =
          hn::Add(accepted, hn::PopulationCount(hn::And(tables[word], hn::Set(tag, fibre[word]))));
    }
    const auto count = hn::BitCast(counts, accepted);
    const auto misses = hn::Or(hn::Lt(count, hn::Set(counts, bounds.fewest)),
                               hn::Gt(count, hn::Set(counts, bounds.most)));
    alive = hn::AndNot(hn::RebindMask(tag, misses), alive);
    fibre += kWords;
  }
  if (hn::AllFalse(tag, alive)) return alive;
  for (std::size_t at = 0; at < fibres.full_tables.size(); at += kWords) {
    Vector rejected = hn::Zero(tag);
    for (int word = 0; word < kWords; ++word) {
      rejected =
          hn::Or(rejected, hn::AndNot(tables[word], hn::Set(tag, fibres.full_tables[at + word])));
    }
    alive = hn::AndNot(hn::Eq(rejected, hn::Zero(tag)), alive);
  }
  return alive;
}

template <int kWords>
void filter_short(const Fibres& fibres, const Candidates& /*candidates*/, const LiveList& source,
                  std::size_t from, std::size_t needed, LiveList& kept) {
  const Tag tag;
  const std::size_t end = source.size();
  kept.reset(end - from, kWords);
  const Word* in = source.column(0);
  Word* out = kept.column(0);
  const std::size_t in_stride = source.stride();
  const std::size_t out_stride = kept.stride();
  std::size_t count = 0;
  for (std::size_t at = from; at < end && count + (end - at) >= needed; at += hn::Lanes(tag)) {
    const Tables<kWords> tables(in + in_stride + at, in_stride);
    const Mask alive =
        have_room<kWords>(fibres, tables, hn::FirstN(tag, std::min(end - at, hn::Lanes(tag))));
    if (hn::AllFalse(tag, alive)) continue;
    hn::StoreU(hn::Compress(hn::LoadU(tag, in + at), alive), tag, out + count);
    for (int word = 0; word < kWords; ++word) {
      hn::StoreU(hn::Compress(tables[word], alive), tag, out + (word + 1) * out_stride + count);
    }
    count += hn::CountTrue(tag, alive);
  }
  kept.set_size(count);
}

HWY_INLINE bool has_room(const Fibres& fibres, const Word* table, std::size_t words) {
  const Tag tag;
  for (std::size_t at = 0; at < fibres.full_tables.size(); at += words) {
    const Word* fibre = &fibres.full_tables[at];
    std::size_t word = 0;
    while (word < words && hn::AllTrue(tag, hn::Eq(hn::AndNot(hn::LoadU(tag, table + word),
                                                              hn::LoadU(tag, fibre + word)),
                                                   hn::Zero(tag)))) {
      word += hn::Lanes(tag);
    }
    if (word == words) return false;
  }
  const Word* fibre = fibres.open_tables.data();
  for (const auto& bounds : fibres.open) {
    Vector accepted = hn::Zero(tag);
    for (std::size_t word = 0; word < words; word += hn::Lanes(tag)) {
      accepted = hn::Add(accepted, hn::PopulationCount(hn::And(hn::LoadU(tag, table + word),
                                                               hn::LoadU(tag, fibre + word))));
    }
    const auto count = static_cast<std::int64_t>(hn::GetLane(hn::SumOfLanes(tag, accepted)));
    if (count < bounds.fewest || count > bounds.most) return false;
    fibre += words;
  }
  return true;
}

inline void filter_long(const Fibres& fibres, const Candidates& candidates, const LiveList& source,
                        std::size_t from, std::size_t needed, LiveList& kept) {
  const auto ids = source.ids();
  kept.reset(ids.size() - from, candidates.words());
  std::size_t count = 0;
  for (std::size_t at = from; at < ids.size() && count + (ids.size() - at) >= needed; ++at) {
    if (has_room(fibres, candidates.table(ids[at]), candidates.words()))
      kept.column(0)[count++] = ids[at];
  }
  kept.set_size(count);
}

inline double crowding(const Fibres& fibres, const Word* query, int words, const Demand& demand,
                       int left) {
  double total = 0;
  const auto add_halves = [&](const Word* fibre, int spare) HWY_ATTR {
    std::array<int, 2> sizes{};
    for (int word = 0; word < words; ++word) {
      sizes[0] += std::popcount(fibre[word] & ~query[word]);
      sizes[1] += std::popcount(fibre[word] & query[word]);
    }
    for (int half = 0; half <= std::min(spare, 1); ++half) {
      const auto needed = static_cast<double>(demand(left, spare - half));
      total += needed * needed / sizes[half];
    }
  };
  for (std::size_t index = 0; index < fibres.open.size(); ++index) {
    add_halves(&fibres.open_tables[index * words], fibres.open[index].spare);
  }
  for (std::size_t at = 0; at < fibres.full_tables.size(); at += words)
    add_halves(&fibres.full_tables[at], 0);
  return total;
}

Kernels kernels_for(int words) {
  if (words == 1) return {split<1>, filter_short<1>, crowding};
  if (words == 2) return {split<2>, filter_short<2>, crowding};
  if (words == 4) return {split<4>, filter_short<4>, crowding};
  if (words == 8) return {split<8>, filter_short<8>, crowding};
  if (words == LiveList::kMostCopiedWords) return {split<16>, filter_short<16>, crowding};
  return {split<0>, filter_long, crowding};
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
