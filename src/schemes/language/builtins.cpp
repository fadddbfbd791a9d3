#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
#include <span>
#include <stdexcept>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "schemes/language/expression.hpp"
#include "support/util/finite_field.hpp"
#include "support/util/integers.hpp"

namespace bpds::language {
namespace {

Int at_least(Int value, Int least, std::string_view what) {
  if (value < least)
    throw std::domain_error(fmt::format("{} must be at least {}, but is {}", what, least, value));
  return value;
}

Int divisor(Int value) {
  if (value == 0) throw std::domain_error("division by zero");
  return value;
}

Int subtract(Int left, Int right) { return checked_add(left, checked_multiply(right, -1)); }
Int magnitude(Int value) { return value < 0 ? subtract(0, value) : value; }

Int binomial(Int total, Int taken, Int /*unused*/) {
  if (at_least(total, 0, "the size of the set") < taken || taken < 0) return 0;
  Int ways = 1;
  for (Int step = 1; step <= std::min(taken, total - taken); ++step) {
    const Int common = std::gcd(ways, step);
    ways = checked_multiply(ways / common, (total - step + 1) / (step / common));
  }
  return ways;
}

Int shift_right(Int value, Int places) { return value >> std::min<Int>(places, 63); }

Int shift_left(Int value, Int places) {
  return value == 0 ? 0 : checked_multiply(value, checked_power(2, places));
}

/// The field of that size, which must hold both elements.
const FiniteField& field_with(Int size, Int first, Int second) {
  thread_local std::map<Int, std::optional<FiniteField>> fields;
  auto& field = fields[size];
  if (!field) field = FiniteField::of_size(size);
  if (!field)
    throw std::domain_error(fmt::format("the size of a field is a prime power, but is {}", size));
  for (const Int element : {first, second}) {
    if (element < 0 || element >= size)
      throw std::domain_error(
          fmt::format("{} is not in the field, whose elements are 0 to {}", element, size - 1));
  }
  return *field;
}

Int field_div(Int size, Int left, Int right) {
  const FiniteField& field = field_with(size, left, right);
  return field.multiply(left, field.inverse(divisor(right)));
}

const std::vector<Builtin> kBuiltins{
    {"+", 2, [](Int a, Int b, Int) { return checked_add(a, b); }},
    {"-", 2, [](Int a, Int b, Int) { return subtract(a, b); }},
    {"*", 2, [](Int a, Int b, Int) { return checked_multiply(a, b); }},
    {"/", 2, [](Int a, Int b, Int) { return floor_div(a, divisor(b)); }},
    {"%", 2, [](Int a, Int b, Int) { return floor_mod(a, divisor(b)); }},
    {"^", 2, [](Int a, Int b, Int) { return checked_power(a, at_least(b, 0, "an exponent")); }},
    {"=", 2, [](Int a, Int b, Int) -> Int { return a == b; }},
    {"!=", 2, [](Int a, Int b, Int) -> Int { return a != b; }},
    {"<", 2, [](Int a, Int b, Int) -> Int { return a < b; }},
    {"<=", 2, [](Int a, Int b, Int) -> Int { return a <= b; }},
    {">", 2, [](Int a, Int b, Int) -> Int { return a > b; }},
    {">=", 2, [](Int a, Int b, Int) -> Int { return a >= b; }},
    {"min", 2, [](Int a, Int b, Int) { return std::min(a, b); }},
    {"max", 2, [](Int a, Int b, Int) { return std::max(a, b); }},
    {"abs", 1, [](Int a, Int, Int) { return magnitude(a); }},
    {"gcd", 2, [](Int a, Int b, Int) { return std::gcd(magnitude(a), magnitude(b)); }},
    {"binomial", 2, binomial},
    {"bit", 2,
     [](Int a, Int b, Int) { return shift_right(a, at_least(b, 0, "a bit's position")) & 1; }},
    {"bit_and", 2, [](Int a, Int b, Int) { return a & b; }},
    {"bit_or", 2, [](Int a, Int b, Int) { return a | b; }},
    {"bit_xor", 2, [](Int a, Int b, Int) { return a ^ b; }},
    {"shift_left", 2, [](Int a, Int b, Int) { return shift_left(a, at_least(b, 0, "a shift")); }},
    {"shift_right", 2, [](Int a, Int b, Int) { return shift_right(a, at_least(b, 0, "a shift")); }},
    {"field_add", 3, [](Int q, Int a, Int b) { return field_with(q, a, b).add(a, b); }},
    {"field_sub", 3, [](Int q, Int a, Int b) { return field_with(q, a, b).subtract(a, b); }},
    {"field_mul", 3, [](Int q, Int a, Int b) { return field_with(q, a, b).multiply(a, b); }},
    {"field_div", 3, field_div},
    {"field_pow", 3,
     [](Int q, Int a, Int b) {
       return field_with(q, a, 0).power(a, at_least(b, 0, "an exponent"));
     }},
    {"ceil_div", 2, [](Int a, Int b, Int) { return ceil_div(a, divisor(b)); }},
    {"floor_log", 1,
     [](Int a, Int, Int) -> Int { return floor_log(at_least(a, 1, "a logarithm's argument")); }},
    {"ceil_log", 1,
     [](Int a, Int, Int) -> Int { return ceil_log(at_least(a, 1, "a logarithm's argument")); }},
    {"floor_root", 2,
     [](Int a, Int b, Int) {
       return floor_root(at_least(a, 0, "a root's argument"), at_least(b, 1, "a root's degree"));
     }},
    {"ceil_root", 2,
     [](Int a, Int b, Int) {
       return ceil_root(at_least(a, 0, "a root's argument"), at_least(b, 1, "a root's degree"));
     }},
    {"next_prime", 1, [](Int a, Int, Int) { return next_prime(a); }},
};

}  // namespace

std::span<const Builtin> builtins() { return kBuiltins; }

}  // namespace bpds::language
