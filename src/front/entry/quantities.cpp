// Reads numbers, times and sizes as people type them.
#include "front/entry/quantities.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <optional>
#include <regex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "trusted/formats/text.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds::entry {
namespace {

/// Far past every limit, and short enough for a regular expression and for exact powers.
constexpr std::size_t kMostCharacters = 400;
constexpr unsigned long kMostExponent = 1000;
constexpr std::string_view kDecimal = R"((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,3})?)";

/// The whole text and the pattern's groups, or nothing. Case and spaces are passed over.
std::vector<std::string> groups_of(std::string_view typed, const std::string& pattern) {
  std::string text = formats::lower_case(in_ascii(std::string(typed)));
  text.erase(0, text.find_first_not_of(' '));
  text.erase(text.find_last_not_of(' ') + 1);
  std::smatch match;
  if (text.size() > kMostCharacters || !std::regex_match(text, match, std::regex(pattern)))
    return {};
  return {match.begin(), match.end()};
}

/// The text matches kDecimal.
mpq_class exact_value(const std::string& decimal) {
  const auto mark = decimal.find('e');
  std::string digits = decimal.substr(0, mark);
  int exponent = mark == std::string::npos ? 0 : std::stoi(decimal.substr(mark + 1));
  if (const auto point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<int>(digits.size() - point);
  }
  return fraction(mpz_class(digits, 10) * power(Big(10), std::max(exponent, 0)),
                  power(Big(10), std::max(-exponent, 0)));
}

}  // namespace

std::optional<mpz_class> parse_whole_number(std::string_view text) {
  if (!text.empty() && text.size() <= kMostCharacters &&
      text.find_first_not_of("0123456789") == std::string_view::npos)
    return mpz_class(std::string(text), 10);
  if (auto parts = groups_of(text, R"(\d+(?:_\d{3})+)"); !parts.empty()) {
    std::erase(parts[0], '_');
    return mpz_class(parts[0], 10);
  }
  if (const auto parts = groups_of(text, R"((\d+)(?:\^|\*\*)(\d{1,4})(?:([+-])(\d+))?)");
      !parts.empty()) {
    if (std::stoul(parts[2]) > kMostExponent) return std::nullopt;
    return power(mpz_class(parts[1], 10), std::stoul(parts[2])) +
           mpz_class("0" + parts[4], 10) * (parts[3] == "-" ? -1 : 1);
  }
  // A point needs an exponent, as 1.000 is a thousand in much of the world.
  const auto parts = groups_of(text, R"(([+-]?)(\d+|\d+\.?\d*e\+?\d{1,3}))");
  if (parts.empty() || exact_value(parts[2]).get_den() != 1) return std::nullopt;
  return mpz_class(exact_value(parts[2]).get_num() * (parts[1] == "-" ? -1 : 1));
}

std::optional<mpq_class> parse_ratio(std::string_view text) {
  const auto parts = groups_of(text, fmt::format(R"(({}) ?(%|/ ?(\d+))?)", kDecimal));
  if (parts.empty()) return std::nullopt;
  const mpz_class divisor(parts[2] == "%" ? "100" : parts[3].empty() ? "1" : parts[3], 10);
  if (divisor == 0) return std::nullopt;
  return mpq_class(exact_value(parts[1]) / divisor);
}

std::optional<mpq_class> fraction_behind(const mpq_class& decimal) {
  // A printed double has no more digits that are right.
  constexpr std::int64_t kMostScale = 1'000'000'000'000'000;
  constexpr std::int64_t kMostDenominator = 1'000;
  std::int64_t scale = 1;
  while (scale < kMostScale && to_big(scale) % decimal.get_den() != 0) scale *= 10;
  // With larger denominators, some fraction would be near to any decimal.
  for (std::int64_t below = 1; below <= kMostDenominator && 5 * below * below <= scale; ++below) {
    const mpq_class near =
        fraction(mpz_class(decimal * to_big(below) + mpq_class(1, 2)), to_big(below));
    if (abs(near - decimal) * to_big(scale) < 1)
      return near == decimal || near.get_den() == 1 ? std::nullopt : std::optional(near);
  }
  return std::nullopt;
}

std::optional<double> parse_duration(std::string_view text) {
  const auto total = [](const std::vector<std::string>& parts) {
    constexpr std::array kMilliseconds{86'400'000, 3'600'000, 60'000, 1'000, 1};
    mpq_class seconds = 0;
    for (std::size_t unit = 1; unit < parts.size(); ++unit) {
      if (!parts[unit].empty())
        seconds += exact_value(parts[unit]) * kMilliseconds.at(unit - 1) / 1000;
    }
    // GMP's own conversion rounds down, so 0.4 would print as 0.39999999999999997.
    return seconds.get_num().get_d() / seconds.get_den().get_d();
  };
  if (const auto parts = groups_of(text, std::string(kDecimal)); !parts.empty())
    return total({"", "", "", "", parts[0]});
  if (const auto parts = groups_of(text, R"((?:(?:(\d+)-)?(\d+):)?(\d+):(\d\d))"); !parts.empty())
    return total(parts);
  std::string pattern;
  for (const char* unit :
       {"d|days?", "h|hrs?|hours?", "m|mins?|minutes?", "s|secs?|seconds?", "ms"})
    pattern += fmt::format("(?:({}) ?(?:{}) ?)?", kDecimal, unit);
  const auto parts = groups_of(text, pattern);
  return parts.empty() ? std::nullopt : std::optional(total(parts));
}

std::optional<mpz_class> parse_megabytes(std::string_view text) {
  if (auto plain = parse_whole_number(text)) return plain;
  const auto parts = groups_of(text, fmt::format("({}) ?([kmgt])(?:i?b|i)?", kDecimal));
  if (parts.empty()) return std::nullopt;
  const mpq_class size =
      exact_value(parts[1]) * power(Big(1024), std::string_view("kmgt").find(parts[2][0])) / 1024;
  return mpz_class((size.get_num() + size.get_den() - 1) / size.get_den());
}

bool has_thousands_commas(std::string_view text) {
  return text.find(',') != std::string_view::npos &&
         !groups_of(text, R"([1-9]\d{0,2}(?:,\d{3})+)").empty();
}

std::string in_ascii(std::string text) {
  for (const auto& [typeset, plain] :
       std::initializer_list<std::pair<std::string_view, std::string_view>>{{"–", ".."},
                                                                            {"—", ".."},
                                                                            {"…", ".."},
                                                                            {"−", "-"},
                                                                            {"‑", "-"},
                                                                            {"\u00a0", " "},
                                                                            {"\u2009", " "},
                                                                            {"\u202f", " "}}) {
    for (std::size_t at = 0; (at = text.find(typeset, at)) != std::string::npos;)
      text.replace(at, typeset.size(), plain);
  }
  return text;
}

}  // namespace bpds::entry
