#include <utility>

#include <doctest/doctest.h>

#include "schemes/symbolic/terms.hpp"

namespace bpds::test {

TEST_CASE("a polynomial is its quotient times the divisor, plus its remainder") {
  const symbolic::Polynomial x({0}, 1);
  const symbolic::Polynomial y({1}, 1);
  for (const auto& divisor : {x, x + 1, x * y - 2, symbolic::Polynomial(3)}) {
    const auto value = x * x * y + 4 * x - y + 7;
    const auto [quotient, remainder] = value.divided_by(divisor);
    CHECK(quotient * divisor + remainder == value);
    CHECK((value * divisor).divided_by(divisor).second == 0);
  }
}

TEST_CASE("digits divide exactly, a coarse one is cut, and no bound is claimed that may fail") {
  symbolic::Terms terms;
  const symbolic::Term k = terms.add_parameter("k", 1);
  const symbolic::Term high = terms.add_digit(k * k);
  const symbolic::Term low = terms.add_digit(k);
  CHECK(terms.divide(high * k + low, k) == std::pair(high, low));
  CHECK_THROWS_AS(terms.divide(high, k), symbolic::FinerDigits);
  CHECK(terms.is_at_least(k * k - high, 1));
  CHECK_FALSE(terms.is_at_least(k - high, 0));
  CHECK_FALSE(terms.is_at_least(k - 2, 0));
}

}  // namespace bpds::test
