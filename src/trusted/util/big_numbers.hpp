#pragma once

#include <cstdint>
#include <functional>

#include <gmpxx.h>

/// Arithmetic of any size. The irrational numbers come as rationals on a stated side of them.
namespace bpds {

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
Fraction power(const Fraction& base, unsigned long exponent);
Big binomial(const Big& total, unsigned long taken);
/// C(total, 0) + ... + C(total, most).
Big binomial_sum(const Big& total, unsigned long most);
Big factorial(unsigned long value);

/// For value >= 0.
Big floor_root(const Fraction& value, unsigned long degree);
Big ceil_root(const Fraction& value, unsigned long degree);
Big ceil_div(const Big& value, const Big& divisor);
/// Base 2, for value >= 1.
unsigned long ceil_log(const Big& value);

/// Above the true value, by less than 2^-250.
Fraction log_from_above(const Big& value);
Fraction euler_from_above();

/// The least number from 0 on at which a monotone test holds.
Big least_where(const std::function<bool(const Big&)>& holds);

}  // namespace bpds
