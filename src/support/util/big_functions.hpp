#pragma once

#include <functional>

#include "trusted/util/big_numbers.hpp"

namespace bpds {

Fraction power(const Fraction& base, unsigned long exponent);
Big factorial(unsigned long value);
/// For value >= 0.
Big floor_root(const Fraction& value, unsigned long degree);
Big ceil_root(const Fraction& value, unsigned long degree);
/// Above the true value, by less than 2^-250.
Fraction log_from_above(const Big& value);
Fraction euler_from_above();
/// The least number from 0 on at which a monotone test holds.
Big least_where(const std::function<bool(const Big&)>& holds);

}  // namespace bpds
