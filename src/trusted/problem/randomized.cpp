#include "trusted/problem/randomized.hpp"

#include <string>
#include <string_view>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"

namespace bpds {

Fraction parse_probability(std::string_view text) {
  constexpr std::size_t kMostCharacters = 400;
  const auto mark = text.find_first_of("/.");
  std::string numerator(text.substr(0, mark));
  std::string denominator =
      mark == std::string_view::npos ? "1" : std::string(text.substr(mark + 1));
  if (mark != std::string_view::npos && text[mark] == '.') {
    numerator += denominator;
    denominator = "1" + std::string(denominator.size(), '0');
  }
  const auto is_number = [](const std::string& digits) {
    return !digits.empty() && digits.find_first_not_of("0123456789") == std::string::npos;
  };
  if (text.size() <= kMostCharacters && is_number(numerator) && is_number(denominator)) {
    const mpz_class above(numerator, 10);
    const mpz_class below(denominator, 10);
    if (below > 0 && above <= below) return fraction(above, below);
  }
  throw InputError(
      fmt::format("expected a probability such as 1/3 or 0.25, but got '{}'", text.substr(0, 40)));
}

std::string to_string(const ErrorBound& bound) {
  return fmt::format("error {} ({})", bound.most.get_str(),
                     kErrorsNames.at(static_cast<int>(bound.kind)));
}

}  // namespace bpds
