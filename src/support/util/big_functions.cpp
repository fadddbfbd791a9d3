// Roots, logarithms and searches on numbers of any size. An irrational number comes as a rational
// on a stated side of it.
#include "support/util/big_functions.hpp"

#include <functional>

namespace bpds {

Fraction power(const Fraction& base, unsigned long exponent) {
  return {power(base.get_num(), exponent), power(base.get_den(), exponent)};
}

Big factorial(unsigned long value) { return Big::factorial(value); }

Big floor_root(const Fraction& value, unsigned long degree) {
  Big root = value.get_num() / value.get_den();
  mpz_root(root.get_mpz_t(), root.get_mpz_t(), degree);
  return root;
}

Big ceil_root(const Fraction& value, unsigned long degree) {
  const Big root = floor_root(value, degree);
  return power(root, degree) == value ? root : Big(root + 1);
}

// Squaring a number between 1 and 2 doubles its logarithm, and so brings out one binary digit.
Fraction log_from_above(const Big& value) {
  constexpr unsigned long kDigits = 256;
  const Big one = Big(1) << 2 * kDigits;
  Big digits = mpz_sizeinbase(value.get_mpz_t(), 2) - 1;
  if (value == Big(1) << digits.get_ui()) return digits;
  Big mantissa = ceil_div(value * one, Big(1) << digits.get_ui());
  for (unsigned step = 0; step < kDigits; ++step) {
    mantissa = ceil_div(mantissa * mantissa, one);
    const bool carries = mantissa >= 2 * one;
    if (carries) mantissa = ceil_div(mantissa, 2);
    digits = 2 * digits + (carries ? 1 : 0);
  }
  return fraction(digits + 1, Big(1) << kDigits);
}

// The terms of the series after 1/k! add up to less than 1/k!.
Fraction euler_from_above() {
  constexpr unsigned kTerms = 60;
  Fraction sum = fraction(1, factorial(kTerms));
  for (unsigned term = 0; term <= kTerms; ++term) sum += fraction(1, factorial(term));
  return sum;
}

Big least_where(const std::function<bool(const Big&)>& holds) {
  Big low = 0;
  Big high = 0;
  for (; !holds(high); high = 2 * high + 1) low = high + 1;
  while (low < high) {
    const Big middle = (low + high) / 2;
    if (holds(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return high;
}

}  // namespace bpds
