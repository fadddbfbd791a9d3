#pragma once

#include <array>
#include <cstdint>

#include "trusted/util/limits.hpp"

namespace bpds::exhaustive {

/// A permutation of the memory bits with flips. Applied to a query, it replaces a read of bit i by
/// a read of bit literal[i] / 2, negated if literal[i] is odd.
struct Relabelling {
  std::array<std::uint8_t, limits::kSearchSpace> literal;

  static constexpr Relabelling identity() {
    Relabelling result{};
    for (int bit = 0; bit < limits::kSearchSpace; ++bit) {
      result.literal[bit] = static_cast<std::uint8_t>(2 * bit);
    }
    return result;
  }

  /// This relabelling, followed by `next`.
  [[nodiscard]] Relabelling then(const Relabelling& next) const {
    Relabelling result{};
    for (int bit = 0; bit < limits::kSearchSpace; ++bit) {
      result.literal[bit] = next.literal[literal[bit] >> 1] ^ (literal[bit] & 1);
    }
    return result;
  }

  /// The bits that it moves or flips, as a mask.
  [[nodiscard]] unsigned moved_bits() const {
    unsigned mask = 0;
    for (int bit = 0; bit < limits::kSearchSpace; ++bit)
      mask |= literal[bit] != 2 * bit ? 1U << bit : 0;
    return mask;
  }

  [[nodiscard]] Relabelling inverse() const {
    Relabelling result{};
    for (int bit = 0; bit < limits::kSearchSpace; ++bit) {
      result.literal[literal[bit] >> 1] = static_cast<std::uint8_t>(2 * bit + (literal[bit] & 1));
    }
    return result;
  }
};

}  // namespace bpds::exhaustive
