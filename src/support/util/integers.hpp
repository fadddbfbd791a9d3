#pragma once

#include <array>
#include <cstdint>

#include "trusted/util/big_numbers.hpp"

namespace bpds {

/// Those that a proof for all sizes may rule out as factors of a size.
inline constexpr std::array<Int, 6> kSmallPrimes{2, 3, 5, 7, 11, 13};

/// These throw std::overflow_error if the result does not fit.
Int checked_add(Int left, Int right);
Int checked_multiply(Int left, Int right);
/// For exponent >= 0.
Int checked_power(Int base, Int exponent);

/// For divisor != 0. The remainder has the sign of the divisor.
Int floor_div(Int value, Int divisor);
Int floor_mod(Int value, Int divisor);
Int ceil_div(Int value, Int divisor);
/// From 0 to modulus - 1, for any factors.
Int multiply_mod(Int left, Int right, Int modulus);

/// Base 2, for value >= 1.
int floor_log(Int value);
int ceil_log(Int value);

/// For value >= 0 and degree >= 1.
Int floor_root(Int value, Int degree);
Int ceil_root(Int value, Int degree);

/// The least prime that is at least `value`.
Int next_prime(Int value);

}  // namespace bpds
