// Arithmetic in a finite field: polynomials modulo the monic irreducible one of that degree whose
// number is the least. Stored models compute with these numbers, so that choice must stay.
#include "support/util/finite_field.hpp"

#include <cassert>
#include <stdexcept>

#include <fmt/format.h>

#include "support/util/limits.hpp"

namespace bpds {

FiniteField::FiniteField(Int prime, int degree)
    : prime_(prime), degree_(degree), size_(checked_power(prime, degree)) {
  while (degree > 1 && !modulus_is_irreducible()) ++modulus_;
}

std::optional<FiniteField> FiniteField::of_size(Int size) {
  for (int degree = 1; size > 1 && degree <= floor_log(size); ++degree) {
    const Int prime = floor_root(size, degree);
    if (checked_power(prime, degree) != size || !is_prime(prime)) continue;
    if (size > Int{1} << limits::kFieldBits || (degree > 1 && prime > limits::kFieldPrime))
      throw std::overflow_error(
          fmt::format("the limit for a field is 2^{} elements, and for the prime of a power {}",
                      limits::kFieldBits, limits::kFieldPrime));
    return FiniteField(prime, degree);
  }
  return std::nullopt;
}

Int FiniteField::add_multiple(Int left, Int right, Int factor) const {
  if (prime_ == 2) return left ^ right * factor;
  Int sum = 0;
  for (Int place = size_ / prime_; place > 0; place /= prime_)
    sum += (left / place % prime_ + multiply_mod(right / place, factor, prime_)) % prime_ * place;
  return sum;
}

Int FiniteField::multiply(Int left, Int right) const {
  assert(left >= 0 && left < size_ && right >= 0 && right < size_);
  const Int top = size_ / prime_;
  Int product = 0;
  for (; right != 0; right /= prime_) {
    product = add_multiple(product, left, right % prime_);
    left = add_multiple(left % top * prime_, modulus_, (prime_ - left / top) % prime_);
  }
  return product;
}

Int FiniteField::power(Int base, Int exponent) const {
  Int result = 1;
  for (; exponent > 0; exponent /= 2, base = multiply(base, base)) {
    if (exponent % 2 == 1) result = multiply(result, base);
  }
  return result;
}

/// Rabin's test. If x^size = x, the ring is a product of fields whose degrees divide this one. One
/// of a lower degree i makes x^(prime^i) - x a non-unit, and of a unit the power size - 1 is 1.
bool FiniteField::modulus_is_irreducible() const {
  const Int x = prime_;
  if (power(x, size_) != x) return false;
  for (int lower = 1; lower < degree_; ++lower) {
    if (degree_ % lower == 0 &&
        power(subtract(power(x, checked_power(prime_, lower)), x), size_ - 1) != 1)
      return false;
  }
  return true;
}

}  // namespace bpds
