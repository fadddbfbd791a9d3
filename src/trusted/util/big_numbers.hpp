#pragma once

#include <cstdint>

#include <gmpxx.h>

/// Arithmetic of any size.
namespace bpds {

using Int = std::int64_t;
using Big = mpz_class;
using Fraction = mpq_class;

/// On macOS a 64-bit integer is a `long long`, which gmpxx does not take. A `long` is as wide.
inline Big to_big(std::int64_t value) {
  static_assert(sizeof(long) == sizeof value);
  return static_cast<long>(value);
}

/// In lowest terms, which GMP's own constructor does not ensure.
Fraction fraction(const Big& numerator, const Big& denominator);

Big power(const Big& base, unsigned long exponent);
Big binomial(const Big& total, unsigned long taken);
/// C(total, 0) + ... + C(total, most).
Big binomial_sum(const Big& total, unsigned long most);

Big ceil_div(const Big& value, const Big& divisor);
bool is_prime(Int value);

/// Base 2, for value >= 1.
unsigned long ceil_log(const Big& value);

}  // namespace bpds
