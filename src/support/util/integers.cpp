#include "support/util/integers.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdint>
#include <stdexcept>

#include <gmpxx.h>

#include "trusted/util/big_numbers.hpp"

namespace bpds {
namespace {

[[noreturn]] void overflow() {
  throw std::overflow_error("overflow: the result does not fit 64 bits");
}

}  // namespace

Int checked_add(Int left, Int right) {
  Int sum = 0;
  if (__builtin_add_overflow(left, right, &sum)) overflow();
  return sum;
}

Int checked_multiply(Int left, Int right) {
  Int product = 0;
  if (__builtin_mul_overflow(left, right, &product)) overflow();
  return product;
}

Int checked_power(Int base, Int exponent) {
  assert(exponent >= 0);
  Int power = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) power = checked_multiply(power, base);
    if (exponent > 1) base = checked_multiply(base, base);
  }
  return power;
}

Int floor_div(Int value, Int divisor) {
  if (divisor == -1) return checked_multiply(value, -1);
  return value / divisor - (value % divisor != 0 && (value < 0) != (divisor < 0) ? 1 : 0);
}

Int floor_mod(Int value, Int divisor) {
  const Int rest = divisor == -1 ? 0 : value % divisor;
  return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest;
}

Int ceil_div(Int value, Int divisor) {
  return floor_div(value, divisor) + (floor_mod(value, divisor) != 0 ? 1 : 0);
}

Int multiply_mod(Int left, Int right, Int modulus) {
  __extension__ using Wide = __int128;
  return floor_mod(static_cast<Int>(static_cast<Wide>(left) * right % modulus), modulus);
}

int floor_log(Int value) {
  return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(value))) - 1;
}
int ceil_log(Int value) { return floor_log(value - 1) + 1; }

Int floor_root(Int value, Int degree) {
  Big root = to_big(value);
  mpz_root(root.get_mpz_t(), root.get_mpz_t(), std::min<Int>(degree, 64));
  return root.get_si();
}

Int ceil_root(Int value, Int degree) {
  return value == 0 ? 0 : checked_add(floor_root(value - 1, degree), 1);
}

Int next_prime(Int value) {
  value = std::max<Int>(value, 2);
  while (!is_prime(value)) value = checked_add(value, 1);
  return value;
}

}  // namespace bpds
