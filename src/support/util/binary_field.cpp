// Arithmetic in the field of 2^k elements: polynomials over GF(2), modulo the first irreducible one
// of degree k.
#include "support/util/binary_field.hpp"

#include <cassert>
#include <utility>

#include "support/util/integers.hpp"

namespace bpds {
namespace {

Int polynomial_gcd(Int left, Int right) {
  while (right != 0) {
    while (floor_log(left) >= floor_log(right))
      left ^= right << (floor_log(left) - floor_log(right));
    std::swap(left, right);
  }
  return left;
}

}  // namespace

BinaryField::BinaryField(int degree) : degree_(degree), modulus_(size() + 1) {
  while (!modulus_is_irreducible()) modulus_ += 2;
}

Int BinaryField::multiply(Int left, Int right) const {
  assert(left >= 0 && left < size() && right >= 0);
  Int product = 0;
  for (; right != 0; right >>= 1) {
    if ((right & 1) != 0) product ^= left;
    left <<= 1;
    if (left >= size()) left ^= modulus_;
  }
  return product;
}

/// Ben-Or's test: x^(2^i) - x is the product of the irreducible polynomials whose degree divides i.
bool BinaryField::modulus_is_irreducible() const {
  constexpr Int kX = 2;
  Int power = kX;
  for (int step = 1; step <= degree_ / 2; ++step) {
    power = multiply(power, power);
    if (polynomial_gcd(modulus_, power ^ kX) != 1) return false;
  }
  return true;
}

}  // namespace bpds
