// The bookkeeping of the degree rule (docs/trust/search.md). Every bit of a scheme has at least d
// readers. If a bit lacks k of them and c live candidates read it, then one of the first c - k + 1
// is in any scheme below the node. So only those need a branch, and the bit with the fewest is
// taken.
#include "solve/engines/exhaustive/degree.hpp"

#include <algorithm>
#include <bit>

namespace bpds::exhaustive {

Shortfall::Shortfall(const Layout& layout, int degree, int least) {
  for (std::size_t bit = 0; bit < layout.size(); ++bit) {
    lacking_[bit] = std::max(degree, layout[bit] == layout.back() ? least : 0);
    total_ += lacking_[bit];
    mask_ |= lacking_[bit] > 0 ? 1U << bit : 0;
  }
}

void Shortfall::add(unsigned reads) {
  for (unsigned rest = reads & mask_; rest != 0; rest &= rest - 1) {
    const int bit = std::countr_zero(rest);
    --total_;
    mask_ ^= (--lacking_[bit] == 0 ? 1U : 0U) << bit;
  }
}

std::size_t Shortfall::rank_bits(std::span<const Word> live, const Kernels& kernels) {
  // A key is the number of branches, and then the bit.
  std::array<std::int64_t, limits::kSearchSpace> keys{};
  ranked_ = 0;
  for (unsigned rest = mask_; rest != 0; rest &= rest - 1) {
    const int bit = std::countr_zero(rest);
    const auto readers = static_cast<std::int64_t>(kernels.count_readers(live, bit));
    if (readers < lacking_[bit]) return 0;
    keys[ranked_++] = (readers - lacking_[bit] + 1) * limits::kSearchSpace + bit;
  }
  std::sort(keys.begin(), keys.begin() + ranked_);
  for (int at = 0; at < ranked_; ++at) order_[at] = keys[at] % limits::kSearchSpace;
  return ranked_ > 0 ? keys[0] / limits::kSearchSpace : live.size();
}

std::size_t Shortfall::shortest_supply(std::span<const Word> live) const {
  Shortfall rest = *this;
  std::size_t length = 0;
  while (rest.total_ > 0 && ++length <= live.size()) rest.add(reads_of(live[live.size() - length]));
  return length;
}

}  // namespace bpds::exhaustive
