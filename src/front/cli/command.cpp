#include "front/cli/command.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "front/entry/options.hpp"
#include "front/entry/quantities.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cli {

std::vector<std::string> Flag::spellings() const {
  std::vector<std::string> dashed;
  std::istringstream list(names);
  for (std::string name; std::getline(list, name, ',');) {
    if (name.starts_with('-')) dashed.push_back(name);
  }
  return dashed;
}

Flags operator+(Flags left, const Flags& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

void Arguments::add(const Flag& flag, std::vector<std::string> values) {
  const std::string key = flag.names.substr(flag.names.rfind(',') + 1);
  const std::string first = flag.names.substr(0, flag.names.find(','));
  given_[key] = {first == key ? key : fmt::format("{} ({})", first, key), std::move(values)};
}

std::vector<std::string> Arguments::all(const std::string& key) const {
  return has(key) ? given_.at(key).values : std::vector<std::string>();
}

std::optional<std::string> Arguments::text(const std::string& key) const {
  if (!has(key)) return std::nullopt;
  if (all(key).back().empty()) fail(key, "the value is empty");
  return all(key).back();
}

std::optional<std::filesystem::path> Arguments::folder(const std::string& key) const {
  return entry::as_folder(text(key));
}

std::optional<std::int64_t> Arguments::integer(const std::string& key, std::int64_t least,
                                               std::int64_t most) const {
  const auto given = text(key);
  if (!given) return std::nullopt;
  const auto value = entry::parse_whole_number(*given);
  if (!value || *value < to_big(least) || *value > to_big(most)) {
    fail(key, fmt::format("expected a whole number from {} to the limit of {}, but got '{}'{}",
                          least, most, *given,
                          entry::has_thousands_commas(*given)
                              ? "; if that is one number, leave out the commas"
                              : ""));
  }
  return value->get_si();
}

std::optional<double> Arguments::seconds(const std::string& key) const {
  const auto given = text(key);
  if (!given) return std::nullopt;
  const auto value = entry::parse_duration(*given);
  if (!value || !std::isfinite(*value) || *value <= 0)
    fail(key, fmt::format(
                  "expected a time above 0, such as 90 (seconds), 5m, 2h or 1:30:00, but got '{}'",
                  *given));
  return value;
}

std::optional<std::int64_t> Arguments::megabytes(const std::string& key) const {
  constexpr std::int64_t kMostMegabytes = 1'000'000'000;
  const auto given = text(key);
  if (!given) return std::nullopt;
  const auto value = entry::parse_megabytes(*given);
  if (!value || *value < 1 || *value > to_big(kMostMegabytes))
    fail(key,
         fmt::format("expected a size such as 512 (megabytes) or 4G, up to {} MB, but got '{}'",
                     kMostMegabytes, *given));
  return value->get_si();
}

std::optional<int> Arguments::choice(const std::string& key,
                                     const std::vector<std::string_view>& choices) const {
  const auto given = text(key);
  if (!given) return std::nullopt;
  const auto chosen = std::ranges::find(choices, *given);
  if (chosen == choices.end())
    fail(key, fmt::format("expected one of {}, but got '{}'", fmt::join(choices, ", "), *given));
  return static_cast<int>(chosen - choices.begin());
}

void Arguments::remark(const std::string& key, const std::string& text) const {
  if (remarked_.insert(text).second) print_to(stderr, "note: {}: {}\n", given_.at(key).label, text);
}

void Arguments::fail(const std::string& key, const std::string& problem) const {
  throw InputError(fmt::format("{}: {}", has(key) ? given_.at(key).label : key, problem));
}

}  // namespace bpds::cli
