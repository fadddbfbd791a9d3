#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "solve/engines/exhaustive/live_list.hpp"

namespace bpds::exhaustive {

/// How many more readers each bit needs at one node, by the degree lemma.
class Shortfall {
 public:
  Shortfall() = default;
  /// Every bit needs `degree` readers, and those in the last bit's table need `least` too.
  Shortfall(const Layout& layout, int degree, int least);

  /// Counts one more query, which reads the bits of this mask.
  void add(unsigned reads);

  [[nodiscard]] int of(int bit) const { return lacking_[bit]; }
  [[nodiscard]] int total() const { return total_; }

  /// Orders the bits that lack readers by how few branches they would give, and returns that number
  /// for the first. It is 0 if `live` cannot supply some bit.
  std::size_t rank_bits(std::span<const Word> live, const Kernels& kernels);
  /// The first bit of that order.
  [[nodiscard]] int scarcest() const { return order_[0]; }
  /// The first bit of that order that still lacks readers after a query with this mask.
  [[nodiscard]] std::optional<int> scarcest_after(unsigned reads) const {
    for (int at = 0; at < ranked_; ++at) {
      if (lacking_[order_[at]] > (reads >> order_[at] & 1)) return order_[at];
    }
    return std::nullopt;
  }

  /// The length of the shortest end of `live` that has enough readers of every bit, or more than
  /// its size.
  [[nodiscard]] std::size_t shortest_supply(std::span<const Word> live) const;

 private:
  std::array<std::uint16_t, limits::kSearchSpace> lacking_{};
  std::array<std::uint8_t, limits::kSearchSpace> order_{};
  /// The bits that lack readers.
  unsigned mask_ = 0;
  int total_ = 0;
  int ranked_ = 0;
};

}  // namespace bpds::exhaustive
