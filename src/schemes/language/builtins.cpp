#include <algorithm>
#include <numeric>
#include <span>
#include <stdexcept>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "schemes/language/expression.hpp"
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

Int binomial(Int total, Int taken) {
  if (at_least(total, 0, "the size of the set") < taken || taken < 0) return 0;
  Int ways = 1;
  for (Int step = 1; step <= std::min(taken, total - taken); ++step) {
    const Int common = std::gcd(ways, step);
    ways = checked_multiply(ways / common, (total - step + 1) / (step / common));
  }
  return ways;
}

const std::vector<Builtin> kBuiltins{
    {"+", 2, checked_add},
    {"-", 2, subtract},
    {"*", 2, checked_multiply},
    {"/", 2, [](Int a, Int b) { return floor_div(a, divisor(b)); }},
    {"%", 2, [](Int a, Int b) { return floor_mod(a, divisor(b)); }},
    {"^", 2, [](Int a, Int b) { return checked_power(a, at_least(b, 0, "an exponent")); }},
    {"=", 2, [](Int a, Int b) -> Int { return a == b; }},
    {"!=", 2, [](Int a, Int b) -> Int { return a != b; }},
    {"<", 2, [](Int a, Int b) -> Int { return a < b; }},
    {"<=", 2, [](Int a, Int b) -> Int { return a <= b; }},
    {">", 2, [](Int a, Int b) -> Int { return a > b; }},
    {">=", 2, [](Int a, Int b) -> Int { return a >= b; }},
    {"min", 2, [](Int a, Int b) { return std::min(a, b); }},
    {"max", 2, [](Int a, Int b) { return std::max(a, b); }},
    {"abs", 1, [](Int a, Int) { return magnitude(a); }},
    {"gcd", 2, [](Int a, Int b) { return std::gcd(magnitude(a), magnitude(b)); }},
    {"binomial", 2, binomial},
    {"bit", 2,
     [](Int a, Int b) { return a >> std::min<Int>(at_least(b, 0, "a bit's position"), 63) & 1; }},
    {"ceil_div", 2, [](Int a, Int b) { return ceil_div(a, divisor(b)); }},
    {"floor_log", 1,
     [](Int a, Int) -> Int { return floor_log(at_least(a, 1, "a logarithm's argument")); }},
    {"ceil_log", 1,
     [](Int a, Int) -> Int { return ceil_log(at_least(a, 1, "a logarithm's argument")); }},
    {"floor_root", 2,
     [](Int a, Int b) {
       return floor_root(at_least(a, 0, "a root's argument"), at_least(b, 1, "a root's degree"));
     }},
    {"ceil_root", 2,
     [](Int a, Int b) {
       return ceil_root(at_least(a, 0, "a root's argument"), at_least(b, 1, "a root's degree"));
     }},
    {"next_prime", 1, [](Int a, Int) { return next_prime(a); }},
};

}  // namespace

std::span<const Builtin> builtins() { return kBuiltins; }

}  // namespace bpds::language
