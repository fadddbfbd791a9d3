#include "schemes/symbolic/polynomial.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

#include "trusted/util/errors.hpp"

namespace bpds::symbolic {

void Polynomial::add(Monomial monomial, const Big& coefficient) {
  const auto term = terms_.try_emplace(std::move(monomial)).first;
  if ((term->second += coefficient) == 0) terms_.erase(term);
}

std::optional<Big> Polynomial::constant() const {
  if (terms_.empty()) return Big(0);
  return terms_.begin()->first.empty() ? std::optional(terms_.begin()->second) : std::nullopt;
}

std::optional<int> Polynomial::variable() const {
  if (terms_.size() != 1 || terms_.begin()->first.size() != 1 || terms_.begin()->second != 1)
    return std::nullopt;
  return terms_.begin()->first[0];
}

Polynomial Polynomial::weight_of(int variable) const { return divided_by({{variable}, 1}).first; }

std::pair<Polynomial, Polynomial> Polynomial::divided_by(const Polynomial& divisor) const {
  if (divisor.terms_.empty()) return {0, *this};
  const auto& [lead, lead_coefficient] = *divisor.terms_.begin();
  Polynomial quotient;
  Polynomial remainder;
  for (Polynomial rest = *this; !rest.terms_.empty();) {
    const auto [monomial, coefficient] = *rest.terms_.begin();
    if (std::ranges::includes(monomial, lead) && coefficient % lead_coefficient == 0) {
      Monomial factor;
      std::ranges::set_difference(monomial, lead, std::back_inserter(factor));
      const Polynomial term(factor, coefficient / lead_coefficient);
      quotient = std::move(quotient) + term;
      rest = std::move(rest) - term * divisor;
    } else {
      remainder.add(monomial, coefficient);
      rest.terms_.erase(rest.terms_.begin());
    }
  }
  return {quotient, remainder};
}

Polynomial operator+(Polynomial left, const Polynomial& right) {
  for (const auto& [monomial, coefficient] : right.terms_) left.add(monomial, coefficient);
  return left;
}

Polynomial operator-(Polynomial left, const Polynomial& right) {
  for (const auto& [monomial, coefficient] : right.terms_) left.add(monomial, -coefficient);
  return left;
}

Polynomial operator*(const Polynomial& left, const Polynomial& right) {
  constexpr std::size_t kMostTerms = 10'000;
  constexpr std::size_t kMostDegree = 64;
  constexpr std::size_t kMostCoefficientWords = 64;
  Polynomial product;
  for (const auto& [first, first_coefficient] : left.terms_) {
    for (const auto& [second, second_coefficient] : right.terms_) {
      Polynomial::Monomial monomial;
      std::ranges::merge(first, second, std::back_inserter(monomial));
      const Big coefficient = first_coefficient * second_coefficient;
      if (monomial.size() > kMostDegree || left.terms_.size() * right.terms_.size() > kMostTerms ||
          mpz_size(coefficient.get_mpz_t()) > kMostCoefficientWords)
        throw Undecided("the model's arithmetic leads to too large a polynomial");
      product.add(std::move(monomial), coefficient);
    }
  }
  return product;
}

}  // namespace bpds::symbolic
