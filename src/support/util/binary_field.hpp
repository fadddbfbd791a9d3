#pragma once

#include "support/util/integers.hpp"

namespace bpds {

/// The field of 2^degree elements, for degree 1..62. An element is a polynomial over GF(2), written
/// as the number with its coefficients as bits, so that addition is exclusive or.
class BinaryField {
 public:
  explicit BinaryField(int degree);

  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] Int size() const { return Int{1} << degree_; }
  [[nodiscard]] Int multiply(Int left, Int right) const;

 private:
  [[nodiscard]] bool modulus_is_irreducible() const;

  int degree_;
  Int modulus_;
};

}  // namespace bpds
