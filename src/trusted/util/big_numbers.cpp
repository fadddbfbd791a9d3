#include "trusted/util/big_numbers.hpp"

namespace bpds {
namespace {

/// For C(total, first), ..., C(total, last): the last one and their sum, as fractions of
/// C(total, first - 1).
struct Terms {
  Big last;
  Big sum;
  Big denominator;
};

/// By halves, which is far quicker than one term after another once the numbers are long.
Terms terms_of(const Big& total, unsigned long first, unsigned long last) {
  if (first == last) return {total - first + 1, total - first + 1, first};
  const Terms low = terms_of(total, first, (first + last) / 2);
  const Terms high = terms_of(total, (first + last) / 2 + 1, last);
  return {low.last * high.last, low.sum * high.denominator + low.last * high.sum,
          low.denominator * high.denominator};
}

}  // namespace

Fraction fraction(const Big& numerator, const Big& denominator) {
  Fraction value(numerator, denominator);
  value.canonicalize();
  return value;
}

Big power(const Big& base, unsigned long exponent) {
  Big result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

Big binomial(const Big& total, unsigned long taken) {
  Big result;
  mpz_bin_ui(result.get_mpz_t(), total.get_mpz_t(), taken);
  return result;
}

Big binomial_sum(const Big& total, unsigned long most) {
  if (total <= 0 || most == 0) return 1;
  const Terms terms = terms_of(total, 1, total < most ? total.get_ui() : most);
  return 1 + terms.sum / terms.denominator;
}

unsigned long ceil_log(const Big& value) {
  return value <= 1 ? 0 : mpz_sizeinbase(Big(value - 1).get_mpz_t(), 2);
}

Big ceil_div(const Big& value, const Big& divisor) { return (value + divisor - 1) / divisor; }

// GMP's test is Baillie-PSW, which makes no mistake below 2^64.
bool is_prime(Int value) {
  return value >= 2 && mpz_probab_prime_p(to_big(value).get_mpz_t(), 24) != 0;
}

}  // namespace bpds
