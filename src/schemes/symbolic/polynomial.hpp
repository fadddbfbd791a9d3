#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "support/util/integers.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds::symbolic {

/// A polynomial with integer coefficients. Its variables are numbers.
class Polynomial {
 public:
  /// Variables in increasing order, each as often as its power.
  using Monomial = std::vector<int>;
  /// By degree, and then lexicographic. Multiplying two monomials by a third keeps their order.
  struct Graded {
    bool operator()(const Monomial& left, const Monomial& right) const {
      return left.size() != right.size() ? left.size() > right.size() : left < right;
    }
  };
  using Coefficients = std::map<Monomial, Big, Graded>;

  Polynomial(Int constant = 0) {
    add({}, to_big(constant));
  }  // NOLINT(google-explicit-constructor)
  Polynomial(Monomial monomial, const Big& coefficient) { add(std::move(monomial), coefficient); }

  /// None of them is 0, and the leading one is first.
  [[nodiscard]] const Coefficients& terms() const { return terms_; }
  [[nodiscard]] std::optional<Big> constant() const;
  /// Set if the polynomial is one variable.
  [[nodiscard]] std::optional<int> variable() const;
  /// The sum of the terms that have `variable`, each divided by it.
  [[nodiscard]] Polynomial weight_of(int variable) const;
  /// Q and R with this = Q * divisor + R, and as little in R as whole coefficients allow.
  [[nodiscard]] std::pair<Polynomial, Polynomial> divided_by(const Polynomial& divisor) const;

  bool operator==(const Polynomial&) const = default;
  friend Polynomial operator+(Polynomial left, const Polynomial& right);
  friend Polynomial operator-(Polynomial left, const Polynomial& right);
  /// Throws Undecided if the product is far too large to be of use.
  friend Polynomial operator*(const Polynomial& left, const Polynomial& right);

 private:
  void add(Monomial monomial, const Big& coefficient);

  Coefficients terms_;
};

}  // namespace bpds::symbolic
