// The text of a matrix: its lines, its remarks, and what a single cell can be.
#include "support/matrix/text.hpp"

#include <algorithm>
#include <charconv>
#include <string>
#include <string_view>
#include <utility>

#include <fmt/format.h>

#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::formats::matrix {
namespace {

constexpr std::string_view kDigits = "0123456789";

/// Where the remark of a line starts, or its length. "#N/A" and "50%" are cells.
std::size_t remark_start(Cell line) {
  const Cell content = trimmed(line);
  if (content.starts_with("(*") && content.find("*)") == content.size() - 2) return 0;
  bool is_quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    is_quoted ^= line[at] == '"';
    if (is_quoted) continue;
    const Cell rest = line.substr(at);
    const bool starts_word = at == 0 || Cell(" \t;])}\\").find(line[at - 1]) != Cell::npos;
    if (rest == "#" || rest.starts_with("# ") || rest.starts_with("#\t") ||
        (starts_word && (rest[0] == '%' || rest.starts_with("//") || rest.starts_with("## "))))
      return at;
  }
  return line.size();
}

/// Such as "=====", "|---|:-:|" or Markdown's fence.
bool is_rule(Cell line) {
  if (line.starts_with("```")) return tokens_of(line).size() == 1;
  return line.find_first_not_of("-=_+|: \t") == Cell::npos &&
         std::ranges::any_of(Cells{"--", "==", "__", ":-"},
                             [&](Cell stroke) { return line.find(stroke) != Cell::npos; });
}

/// Removes the longest start that has only these letters, and gives its length.
std::size_t take(Cell& cell, std::string_view letters, std::size_t most = Cell::npos) {
  const std::size_t count = std::min({cell.find_first_not_of(letters), cell.size(), most});
  cell.remove_prefix(count);
  return count;
}

}  // namespace

Text::Text(std::string_view original, std::string source, StopToken stop)
    : original_(original), text_(original), source_(std::move(source)), stop_(std::move(stop)) {
  for (std::size_t at = 0; (at = text_.find('\n', at)) != Cell::npos;) line_starts_.push_back(++at);
  // Spaces that do not break, wide digits, and the entries of GAP's matrices over GF(2).
  for (const auto& [written, plain] : {std::pair<Cell, Cell>("\u00a0", ""),
                                       {"\u202f", ""},
                                       {"\ufeff", ""},
                                       {"\uff10", "0"},
                                       {"\uff11", "1"},
                                       {"0*Z(2)", "0"},
                                       {"Z(2)^0", "1"}}) {
    for (std::size_t at = 0; (at = text_.find(written, at)) != Cell::npos;)
      overwrite(all().substr(at, written.size()), plain);
  }
  remove_remarks();
}

void Text::remove_remarks() {
  std::optional<Cell> open_remark;
  for (const Cell line : lines()) {
    poll();
    if (trimmed(line) == "%{") open_remark = line;
    const std::size_t start = open_remark || is_rule(line) ? 0 : remark_start(line);
    if (trimmed(line) == "%}") open_remark.reset();
    if (start < line.size() && trimmed(line.substr(0, start)).empty() && !is_matrix_market(line))
      skip(line);
    overwrite(line.substr(start));
  }
  if (open_remark) fail(*open_remark, "this remark has no '%}' at its end");
}

Cells Text::lines() const {
  Cells lines = tokens_of(text_, "\n");
  // A line of tabs is a row of blank cells.
  std::erase_if(lines, [](Cell line) { return trimmed(line, " ").empty(); });
  return lines;
}

std::size_t Text::line_of(Cell cell) const {
  const auto offset = static_cast<std::size_t>(cell.data() - text_.data());
  return std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin();
}

std::size_t Text::column_of(Cell cell) const {
  return cell.data() - text_.data() - line_starts_[line_of(cell) - 1];
}

std::string_view Text::original_line(Cell cell) const {
  const std::string_view rest = original_.substr(line_starts_[line_of(cell) - 1]);
  return rest.substr(0, rest.find('\n'));
}

void Text::overwrite(Cell cell, std::string_view with) {
  const auto first = text_.begin() + (cell.data() - text_.data());
  std::replace_if(
      first, first + std::ssize(cell), [](char each) { return each != '\n'; }, ' ');
  std::ranges::copy(with, first);
}

void Text::fail(Cell cell, const std::string& problem) const {
  throw InputError(fmt::format("{}:{}: {}", source_, line_of(cell), problem));
}

Cell trimmed(Cell cell, std::string_view margin) {
  take(cell, margin);
  return cell.substr(0, cell.find_last_not_of(margin) + 1);
}

Cells tokens_of(Cell text, std::string_view separators) {
  Cells tokens;
  while (take(text, separators), !text.empty()) {
    tokens.push_back(text.substr(0, text.find_first_of(separators)));
    text.remove_prefix(tokens.back().size());
  }
  return tokens;
}

std::string shown(Cell cell) {
  constexpr std::size_t kMostShown = 30;
  std::size_t end = std::min({cell.size(), kMostShown, cell.find('\n')});
  while (end > 0 && end < cell.size() && (cell[end] & 0xc0) == 0x80) --end;
  return fmt::format("'{}{}'", cell.substr(0, end), end < cell.size() ? "..." : "");
}

std::optional<bool> bit_of(Cell cell) {
  if (cell == "0" || cell == "1") return cell == "1";
  if (cell.size() == 4 && lower_case(std::string(cell)) == "true") return true;
  if (cell.size() == 5 && lower_case(std::string(cell)) == "false") return false;
  if (cell.starts_with("-0") || cell.starts_with('+')) cell.remove_prefix(1);
  const bool is_one = cell.starts_with('1');
  if (take(cell, "01", 1) == 0) return std::nullopt;
  if (take(cell, ".", 1) + (cell.starts_with(",0") ? take(cell, ",", 1) : 0) > 0) take(cell, "0");
  if (take(cell, "eE", 1) > 0 && (take(cell, "+-", 1), take(cell, "0") == 0)) return std::nullopt;
  return cell.empty() || cell == "L" ? std::optional(is_one) : std::nullopt;
}

bool is_packed(Cell cell) { return cell.size() > 1 && cell.find_first_not_of("01") == Cell::npos; }

std::optional<std::int64_t> whole_number(Cell cell) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
  if (error != std::errc() || value < 0) return std::nullopt;
  const Cell rest = cell.substr(end - cell.data());
  return rest.empty() || rest == "." || rest == ".0" || rest == "L" ? std::optional(value)
                                                                    : std::nullopt;
}

bool is_number(Cell cell) {
  take(cell, "+-", 1);
  std::size_t digits = take(cell, kDigits);
  if (take(cell, ".,", 1) > 0) digits += take(cell, kDigits);
  if (take(cell, "eE", 1) > 0 && (take(cell, "+-", 1), take(cell, kDigits) == 0)) return false;
  return digits > 0 && (cell.empty() || cell == "L");
}

bool is_entry(Cell cell) { return bit_of(cell) || is_number(cell); }

bool is_word(Cell cell) {
  return cell != "." && !is_entry(cell) && !std::ranges::all_of(tokens_of(cell), is_entry);
}

}  // namespace bpds::formats::matrix
