// The room rule. The chosen queries cut the memories into fibres, and each set of the finished
// scheme needs a memory of its own in the right one.
//
// A node tests its live candidates against each other, so it keeps their answers in one matrix. In
// a truth table the memories of a fibre lie far apart, and most belong to no fibre at all. So a
// node with many branches packs the matrix: it keeps only the fibres' memories, side by side. The
// rule only counts memories, so their places do not matter.
#include "solve/engines/exhaustive/room.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace bpds::exhaustive {
namespace {

/// Larger lists are read from the truth tables, so many candidates at a time.
constexpr std::size_t kMostCopiedBytes = 1 << 20;
constexpr std::size_t kTransposedAtOnce = 64;
/// Packing pays if there are so many branches, and so many segments for each fibre.
constexpr std::size_t kLeastPackedBranches = 12;
constexpr double kLeastPackedSegments = 1.5;

/// Columns that lie a power of two apart would crowd each other out of the cache.
void make_space(Answers& answers, std::size_t columns, std::size_t count) {
  answers.columns = columns;
  answers.stride = ((count + kMostLanes - 1) / kMostLanes | 1) * kMostLanes;
  const std::size_t size = columns * answers.stride + kMostLanes;
  if (answers.bits.size() < size) answers.bits.resize(size);
}

}  // namespace

RoomRule::RoomRule(const Problem& problem, const Candidates& candidates, bool simd,
                   std::span<const int> memories)
    : candidates_(candidates),
      kernels_(Kernels::select(simd)),
      sets_(problem.universe + 1, std::vector(problem.capacity + 2, 1)) {
  std::ranges::copy(memories, sets_[0].begin() + 1);
  // Any demand above the number of memories has the same effect.
  constexpr int kUnmeetable = 2 << limits::kSearchSpace;
  for (std::size_t elements = 0; elements < sets_.size(); ++elements) {
    std::vector<int>& sets = sets_[elements];
    sets[0] = 0;
    for (std::size_t at = 1; elements > 0 && at < sets.size(); ++at)
      sets[at] = std::min(kUnmeetable, sets_[elements - 1][at] + sets_[elements - 1][at - 1]);
  }
  origin_.reset(problem.capacity, candidates);
}

std::vector<int> RoomRule::projected(std::size_t queries) const {
  std::vector<int> memories(sets_[queries].begin() + 1, sets_[queries].end());
  for (int& each : memories) each = (each + 1) / 2;
  return memories;
}

void RoomRule::split(const Fibres& fibres, Word chosen, Fibres& child) const {
  const Word* table = candidates_.table(chosen);
  child.split(fibres, [&](std::size_t column) { return column_of(table, column); });
}

std::span<const Halves> RoomRule::halves_of(const Fibres& fibres, Word id) const {
  thread_local std::vector<Halves> halves;
  halves.resize(fibres.fibres().size());
  kernels_.halve(fibres, candidates_.table(id), halves.data());
  return halves;
}

bool RoomRule::has_room(const Fibres& fibres, Word id, std::size_t left) const {
  const int* sets = sets_of(left - 1);
  return std::ranges::equal(fibres.fibres(), halves_of(fibres, id), [&](Fibre fibre, Halves sizes) {
    return sizes[0] >= sets[fibre.spare] && sizes[1] >= sets[fibre.spare - 1];
  });
}

double RoomRule::crowding(const Fibres& fibres, Word chosen, std::size_t left) const {
  const std::span<const Halves> halves = halves_of(fibres, chosen);
  // Stored jobs rely on the order of branches, and so on the order of this sum.
  double total = 0;
  for (std::size_t index = 0; index < halves.size(); ++index) {
    const int spare = fibres.fibres()[index].spare;
    for (int answer = 0; answer <= std::min(spare, 1); ++answer) {
      const double sets = sets_of(left)[spare - answer];
      total += sets * sets / halves[index][answer];
    }
  }
  return total;
}

void RoomRule::transpose(std::span<const Word> ids, Bits* first, std::size_t stride) const {
  const std::size_t columns = candidates_.columns();
  for (const Word id : ids) {
    const Word* table = candidates_.table(id);
    for (std::size_t column = 0; column < columns; ++column)
      first[column * stride] = column_of(table, column);
    ++first;
  }
}

std::size_t RoomRule::filter(const Fibres& fibres, Word chosen, std::size_t left,
                             std::span<const Word> ids, Word* kept) const {
  thread_local Answers some;
  make_space(some, candidates_.columns(), 1 + kTransposedAtOnce);
  transpose({&chosen, 1}, some.bits.data(), some.stride);
  std::size_t count = 0;
  for (std::size_t start = 0; start < ids.size(); start += kTransposedAtOnce) {
    const auto next = ids.subspan(start, std::min(kTransposedAtOnce, ids.size() - start));
    transpose(next, &some.bits[1], some.stride);
    count += kernels_.filter(fibres, sets_of(left - 1), some.from(0), next, 1, kept + count);
  }
  return count;
}

void RoomRule::copy_answers(const Fibres& fibres, std::size_t branches, LiveList& live,
                            Answers& answers) const {
  answers.columns = 0;
  if (live.size() > kMostPositions ||
      live.size() * candidates_.columns() * sizeof(Bits) > kMostCopiedBytes)
    return;
  answers.fibres = fibres;
  make_space(answers, candidates_.columns(), live.size());
  transpose(live.ids(), answers.bits.data(), answers.stride);
  finish(branches, live, answers);
}

void RoomRule::copy_answers(const Answers& parent, Word chosen, std::size_t branches,
                            LiveList& live, Answers& answers) const {
  assert(parent.columns > 0);
  const Matrix own = parent.from(position_of(chosen));
  answers.fibres.split(parent.fibres,
                       [&](std::size_t column) { return own.first[column * own.stride]; });
  make_space(answers, parent.columns, live.size());
  const std::size_t stride = answers.stride;
  const std::size_t columns = answers.columns;
  Bits* to = answers.bits.data();
  for (const Word id : live.ids()) {
    const Bits* from = &parent.bits[position_of(id)];
    for (std::size_t column = 0; column < columns; ++column)
      to[column * stride] = from[column * own.stride];
    ++to;
  }
  finish(branches, live, answers);
}

void RoomRule::finish(std::size_t branches, LiveList& live, Answers& answers) const {
  live.number_positions();
  const Fibres& fibres = answers.fibres;
  if (branches < kLeastPackedBranches ||
      fibres.segments().size() < kLeastPackedSegments * fibres.fibres().size())
    return;
  thread_local Answers packed;
  thread_local std::vector<Fibres::Move> moves;
  packed.fibres.pack(fibres, moves);
  make_space(packed, packed.fibres.segments().size(), live.size());
  kernels_.pack(moves, answers.from(0), live.size(), packed.bits.data());
  std::swap(packed, answers);
}

}  // namespace bpds::exhaustive
