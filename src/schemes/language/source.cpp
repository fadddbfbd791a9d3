#include "schemes/language/source.hpp"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"

namespace bpds::language {

int Source::line_of(Place place) const {
  return 1 + static_cast<int>(std::ranges::count(std::string_view(text).substr(0, place), '\n'));
}

std::string Source::name_of(Place place) const {
  const std::string_view before = std::string_view(text).substr(0, place);
  const auto column = std::ranges::count_if(before.substr(before.rfind('\n') + 1),
                                            [](char byte) { return (byte & 0xc0) != 0x80; });
  return fmt::format("{}:{}:{}", name, line_of(place), column + 1);
}

std::string Source::at(Place place, const std::string& problem) const {
  constexpr std::size_t kMostShownEachSide = 80;
  const std::string_view before = std::string_view(text).substr(0, place);
  const std::size_t start = before.rfind('\n') + 1;
  // The line as characters, so that one of several bytes counts as one column.
  std::vector<std::string> characters;
  std::size_t column = 0;
  for (std::size_t at = start;
       at < text.size() && text[at] != '\n' && characters.size() <= column + kMostShownEachSide;
       ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    if ((byte & 0xc0) != 0x80 || characters.empty()) characters.emplace_back();
    characters.back() += (byte < ' ' && byte != '\t') || byte == 0x7f ? '?' : text[at];
    if (at < place) column = characters.size();
  }
  std::string shown;
  std::string caret;
  for (std::size_t at = column - std::min(column, kMostShownEachSide);
       at < std::min(characters.size(), column + kMostShownEachSide); ++at) {
    shown += characters[at];
    if (at < column) caret += characters[at] == "\t" ? '\t' : ' ';
  }
  return fmt::format("{}: {}\n  {}\n  {}^", name_of(place), problem, shown, caret);
}

void Source::fail(Place place, const std::string& problem) const {
  throw InputError(at(place, problem));
}

}  // namespace bpds::language
