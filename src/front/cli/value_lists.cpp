// Reads the lists and ranges of values on the command line.
#include "front/cli/value_lists.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "front/entry/quantities.hpp"
#include "support/util/limits.hpp"

namespace bpds::cli {
namespace {

void require_listable(const Arguments& arguments, const std::string& key, double values) {
  if (values > limits::kListedValues)
    arguments.fail(key, fmt::format("that makes {:.0f} values, and the limit is {}", values,
                                    limits::kListedValues));
}

/// The words between commas and spaces.
std::vector<std::string> list_items(const Arguments& arguments, const std::string& key,
                                    std::string text) {
  const std::string shown = text.substr(0, text.find_last_not_of(' ') + 1).substr(0, 40);
  const char* const hint = "; write a list without spaces, or in quotes";
  if (std::ranges::count(text, '{') != std::ranges::count(text, '}'))
    arguments.fail(key, fmt::format("'{}' has a brace that is not matched{}", shown, hint));
  std::ranges::replace_if(
      text, [](char each) { return each == '{' || each == '}'; }, ' ');
  const auto first = text.find_first_not_of(' ');
  if (first != std::string::npos && (text[first] == ',' || text[text.find_last_not_of(' ')] == ','))
    arguments.fail(key, fmt::format("'{}' has a {} comma{}", shown,
                                    text[first] == ',' ? "leading" : "trailing", hint));
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    // 100,200 is mostly a list, so this is no error.
    if (entry::has_thousands_commas(word) && word.find(",0") == std::string::npos)
      arguments.remark(
          key, fmt::format("{} is read as a list; one number is written without commas", word));
  }
  std::ranges::replace(text, ',', ' ');
  words = std::istringstream(text);
  return {std::istream_iterator<std::string>(words), {}};
}

/// The values of a geometric range, with spaces between. Any other item stays as it is.
std::string written_out(const Arguments& arguments, const std::string& key,
                        const std::string& item) {
  const std::size_t mark = item.find(":x");
  const std::vector<std::string> ends = range_ends(item.substr(0, mark));
  const std::string base = ends[0].substr(0, ends[0].find_first_of("^*"));
  const auto is_power = [&](const std::string& end) {
    return end.size() > base.size() && end.starts_with(base + ends[0][base.size()]) &&
           end.find_first_of("+-") == std::string::npos;
  };
  const bool has_factor = mark != std::string::npos;
  if (ends.size() < 2 || !(has_factor || (base != ends[0] && std::ranges::all_of(ends, is_power))))
    return item;
  const Int first = parse_number(arguments, key, ends[0]);
  const Int last = parse_number(arguments, key, ends[1]);
  // Such a range has always meant every number, wherever that is within the limit.
  if (!has_factor && last - first < limits::kListedValues) {
    if (last > first)
      arguments.remark(
          key,
          fmt::format("{0} is every number in that range; for the powers alone, write {0}:x{1}",
                      item, base));
    return item;
  }
  const Int factor = parse_number(arguments, key, has_factor ? item.substr(mark + 2) : base);
  if (first < 1 || last < first || factor < 2)
    arguments.fail(
        key,
        fmt::format("the range {} needs 1 <= first <= last, and a factor of at least 2", item));
  std::string text = std::to_string(first);
  for (Int value = first; value <= last / factor;) text += fmt::format(" {}", value *= factor);
  return text;
}

}  // namespace

Int parse_number(const Arguments& arguments, const std::string& key, std::string_view text) {
  const auto value = entry::parse_whole_number(text);
  if (!value || !value->fits_slong_p()) {
    arguments.fail(key, fmt::format("expected a whole number within 64 bits, but got '{}'{}",
                                    text.substr(0, 40),
                                    entry::has_thousands_commas(text)
                                        ? "; if that is one number, leave out the commas"
                                        : ""));
  }
  return value->get_si();
}

std::vector<std::string> range_ends(const std::string& item) {
  if (const auto dots = item.find(".."); dots != std::string::npos)
    return {item.substr(0, dots),
            item.substr(dots + (item.substr(dots).starts_with("...") ? 3 : 2))};
  // After a power, a hyphen subtracts.
  const auto hyphen = item.find('-', 1);
  if (hyphen == std::string::npos || item.find_first_not_of("0123456789") != hyphen) return {item};
  return {item.substr(0, hyphen), item.substr(hyphen + 1)};
}

std::vector<Range> parse_ranges(const Arguments& arguments, const std::string& key,
                                const std::string& typed) {
  std::vector<Range> ranges;
  std::string previous;
  for (const std::string& item : list_items(arguments, key, entry::in_ascii(typed))) {
    const auto ends = range_ends(item);
    // Nobody writes an element as 000 or 050, unless all have the same width.
    if (!previous.empty() && !previous.starts_with('0') && ends[0].size() == 3 &&
        item.starts_with('0')) {
      arguments.fail(key,
                     fmt::format("is {0},{1} a list, or one number with a thousands separator? "
                                 "Write {0}{1} for the number, and no leading zeros in a list",
                                 previous, ends[0]));
    }
    previous = ends.back();
    const Range& range = ranges.emplace_back(
        Range{parse_number(arguments, key, ends[0]), parse_number(arguments, key, ends.back())});
    if (range.last < range.first) arguments.fail(key, fmt::format("the range {} is empty", item));
  }
  return ranges;
}

std::vector<Int> parse_list(const Arguments& arguments, const std::string& key,
                            const std::string& text) {
  std::vector<Int> values;
  for (const auto& [first, last] : parse_ranges(arguments, key, text)) {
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

std::vector<Int> read_axis(const Arguments& arguments, const std::string& key) {
  std::string text;
  for (const std::string& part : arguments.all(key)) {
    const std::string typed = entry::in_ascii(part) + ' ';
    for (std::size_t start = 0, end = 0; start < typed.size(); start = end + 1) {
      end = typed.find_first_of(" ,{}", start);
      text += written_out(arguments, key, typed.substr(start, end - start)) + typed[end];
    }
  }
  return parse_list(arguments, key, text);
}

std::vector<std::map<std::string, Int>> read_settings(const Arguments& arguments) {
  // In "k=2,4,n=3", a piece with an equals sign starts the next parameter.
  std::vector<std::pair<std::string, std::string>> lists;
  for (const std::string& given : arguments.all("--set")) {
    // The added comma makes a trailing one show as an empty piece.
    std::istringstream pieces(given + ",");
    bool named = false;
    for (std::string piece; std::getline(pieces, piece, ',');) {
      const auto equals = piece.find('=');
      named = named || (equals != std::string::npos && equals > 0);
      if (!named) break;
      if (equals == std::string::npos) {
        lists.back().second += ',' + piece;
      } else {
        std::string name = piece.substr(0, equals);
        std::erase(name, ' ');
        lists.emplace_back(name, piece.substr(equals + 1));
      }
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
