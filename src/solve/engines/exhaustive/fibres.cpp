#include "solve/engines/exhaustive/fibres.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace bpds::exhaustive {

void Fibres::reset(int capacity, const Candidates& candidates) {
  const auto columns = static_cast<std::uint32_t>(candidates.columns());
  clear(1, columns);
  for (std::uint32_t column = 0; column < columns; ++column)
    segments_[column] = {column, column_of(candidates.all_memories().data(), column)};
  fibres_[count_++] = {capacity, columns};
  open_ = capacity > 0 ? 1 : 0;
}

void Fibres::pack(const Fibres& loose, std::vector<Move>& moves) {
  clear(loose.count_, loose.segments().size());
  moves.clear();
  open_ = loose.open_;
  std::uint32_t columns = 0;
  for (std::size_t index = 0; index < loose.count_; ++index) {
    int filled = kColumnBits;
    for (auto [column, rest] : loose.segments_of(index)) {
      while (rest != 0) {
        if (filled == kColumnBits) {
          segments_[columns] = {columns, 0};
          ++columns;
          filled = 0;
        }
        const int start = std::countr_zero(rest);
        const int length = std::min(std::countr_one(rest >> start), kColumnBits - filled);
        const Bits run = ~Bits{0} >> (kColumnBits - length);
        moves.push_back({column, columns - 1, (filled - start) & (kColumnBits - 1), run << filled});
        segments_[columns - 1].mask |= run << filled;
        rest ^= run << start;
        filled += length;
      }
    }
    fibres_[count_++] = {loose.fibres_[index].spare, columns};
  }
}

}  // namespace bpds::exhaustive
