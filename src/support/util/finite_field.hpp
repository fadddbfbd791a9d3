#pragma once

#include <optional>

#include "support/util/integers.hpp"

namespace bpds {

/// The field of prime^degree elements. An element is a polynomial, written as the number that has
/// its coefficients as digits in base `prime`. So in a binary field, addition is exclusive or.
class FiniteField {
 public:
  /// The size is at most 2^62.
  FiniteField(Int prime, int degree);
  /// None unless `size` is a prime power. Throws std::overflow_error past limits::kFieldPrime.
  static std::optional<FiniteField> of_size(Int size);

  [[nodiscard]] Int prime() const { return prime_; }
  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] Int size() const { return size_; }

  [[nodiscard]] Int add(Int left, Int right) const { return add_multiple(left, right, 1); }
  [[nodiscard]] Int subtract(Int left, Int right) const {
    return add_multiple(left, right, prime_ - 1);
  }
  [[nodiscard]] Int multiply(Int left, Int right) const;
  /// For exponent >= 0.
  [[nodiscard]] Int power(Int base, Int exponent) const;
  /// For an element other than 0.
  [[nodiscard]] Int inverse(Int element) const { return power(element, size_ - 2); }

 private:
  /// left + factor * right, for a factor below the prime.
  [[nodiscard]] Int add_multiple(Int left, Int right, Int factor) const;
  [[nodiscard]] bool modulus_is_irreducible() const;

  Int prime_;
  int degree_;
  Int size_;
  /// The modulus without its leading term.
  Int modulus_ = 1;
};

}  // namespace bpds
