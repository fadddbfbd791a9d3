#include "cli/value_lists.hpp"

#include <algorithm>
#include <charconv>
#include <sstream>
#include <stdexcept>
#include <string_view>
#include <utility>

#include <fmt/core.h>
#include <fmt/format.h>

#include "core/limits.hpp"

namespace bpds::cli {
namespace {

void require_listable(const Arguments& arguments, const std::string& key, double values) {
  if (values > limits::kListedValues)
    arguments.fail(key, fmt::format("that makes {:.0f} values, and the limit is {}", values,
                                    limits::kListedValues));
}

}  // namespace

Int parse_number(const Arguments& arguments, const std::string& key, std::string_view text) {
  const char* at = text.data();
  const char* const end = at + text.size();
  const auto fail = [&] {
    arguments.fail(
        key,
        fmt::format(
            "expected a whole number within 64 bits, but got '{}'{}", text.substr(0, 40),
            text.find('-', 1) == std::string_view::npos ? "" : "; a range is written as 5..8"));
  };
  const auto next = [&] {
    Int value = 0;
    const auto [rest, error] = std::from_chars(at, end, value);
    if (error != std::errc()) fail();
    at = rest;
    return value;
  };
  Int value = next();
  try {
    if (at != end && *at == '^' && ++at != end && *at != '-') {
      value = checked_power(value, next());
      if (at != end && *at == '-') value = checked_add(value, next());
    }
  } catch (const std::overflow_error&) {
    fail();
  }
  if (at != end || text.ends_with('^')) fail();
  return value;
}

std::vector<Int> parse_list(const Arguments& arguments, const std::string& key, std::string text) {
  std::ranges::replace_if(
      text, [](char each) { return each == ',' || each == '{' || each == '}'; }, ' ');
  std::istringstream items(text);
  std::vector<Int> values;
  for (std::string item; items >> item;) {
    const auto dots = item.find("..");
    const Int first = parse_number(arguments, key, std::string_view(item).substr(0, dots));
    const Int last = dots == std::string::npos
                         ? first
                         : parse_number(arguments, key, std::string_view(item).substr(dots + 2));
    if (last < first) arguments.fail(key, fmt::format("the range {} is empty", item));
    require_listable(arguments, key,
                     static_cast<double>(values.size()) + static_cast<double>(last) -
                         static_cast<double>(first) + 1);
    for (Int offset = 0; offset <= last - first; ++offset) values.push_back(first + offset);
  }
  return values;
}

std::vector<Int> read_list(const Arguments& arguments, const std::string& key) {
  std::string text;
  for (const std::string& part : arguments.all(key)) text += part + ' ';
  return parse_list(arguments, key, text);
}

std::vector<std::map<std::string, Int>> read_settings(const Arguments& arguments) {
  // In "k=2,4,n=3", a piece with an equals sign starts the next parameter.
  std::vector<std::pair<std::string, std::string>> lists;
  for (const std::string& given : arguments.all("--set")) {
    std::istringstream pieces(given);
    bool named = false;
    for (std::string piece; std::getline(pieces, piece, ',');) {
      const auto equals = piece.find('=');
      named = named || (equals != std::string::npos && equals > 0);
      if (!named) break;
      if (equals != std::string::npos) lists.emplace_back(piece.substr(0, equals), "");
      lists.back().second += piece.substr(equals + 1) + ' ';
    }
    if (!named)
      arguments.fail("--set",
                     fmt::format("expected NAME=VALUE or NAME=FIRST..LAST, but got '{}'", given));
  }
  std::vector<std::map<std::string, Int>> combinations(1);
  for (const auto& [name, text] : lists) {
    const std::vector<Int> values = parse_list(arguments, "--set", text);
    if (values.empty() || combinations[0].contains(name))
      arguments.fail("--set", name + (values.empty() ? " has no value" : " is set twice"));
    require_listable(arguments, "--set", static_cast<double>(combinations.size() * values.size()));
    for (const auto& combination : std::exchange(combinations, {})) {
      for (const Int value : values) combinations.emplace_back(combination)[name] = value;
    }
  }
  return combinations;
}

}  // namespace bpds::cli
