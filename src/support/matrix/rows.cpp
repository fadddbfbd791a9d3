// Cuts a text into rows of cells: at a delimiter, at spaces, or as LaTeX does. Blank cells are
// kept, and every line that is no remark becomes a row, so that the next step has to judge it.
#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "support/matrix/text.hpp"

namespace bpds::formats::matrix {
namespace {

Cell unquoted(Cell cell) {
  cell = trimmed(cell);
  const bool has_quotes =
      cell.size() > 1 && cell.front() == cell.back() && Cell("\"'`$").find(cell[0]) != Cell::npos;
  return has_quotes ? trimmed(cell.substr(1, cell.size() - 2)) : cell;
}

/// With the empty parts. A delimiter within double quotes does not count.
Cells cut(Cell line, std::string_view delimiters) {
  Cells parts;
  std::size_t start = 0;
  bool is_quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    is_quoted ^= line[at] == '"';
    if (is_quoted || delimiters.find(line[at]) == Cell::npos) continue;
    parts.push_back(line.substr(start, at - start));
    start = at + 1;
  }
  parts.push_back(line.substr(start));
  return parts;
}

bool is_parted_by(Cell line, char delimiter) {
  const Cell content = trimmed(line);
  if (delimiter == '\t') {
    if (line.find(",\t") != Cell::npos || line.find(";\t") != Cell::npos) return false;
    return cut(tokens_of(content).size() > 1 ? content : line, "\t").size() > 1;
  }
  // One semicolon at the end only ends a row.
  return cut(content.substr(0, content.size() - (delimiter == ';' ? 1 : 0)), {&delimiter, 1})
             .size() > 1;
}

/// The first that parts at least half of the lines with entries, or else a space.
char delimiter_of(const Text& text, Cells lines) {
  std::erase_if(lines, [&](Cell line) {
    text.poll();
    const Cells tokens = tokens_of(line);
    return tokens.empty() ||
           (!is_entry(tokens.back()) && std::ranges::count_if(tokens, is_entry) < 2);
  });
  for (const char delimiter : {'\t', ';', ',', '|', '&'}) {
    const auto parted =
        std::ranges::count_if(lines, [&](Cell line) { return is_parted_by(line, delimiter); });
    if (parted > 0 && 2 * parted >= std::ssize(lines)) return delimiter;
  }
  return ' ';
}

/// But for a separator, or a suffix such as ".T".
bool ends_in_bracket(Cell text) {
  const std::size_t last = text.find_last_of(")]}");
  if (last == Cell::npos) return false;
  const Cell rest = trimmed(text.substr(last + 1), " \t\n;");
  return rest == "," || (rest.find_first_of(" \t\n,;|&") == Cell::npos && !is_entry(rest));
}

/// R prints "[,1] [,2]" over the columns, and "[1,]" before a row.
void rename_r_margins(Text& text) {
  for (const Cell line : text.lines()) {
    if (line.find('[') == Cell::npos) continue;
    const Cells words = tokens_of(line, kSpaces);
    for (const Cell word : words) {
      const std::string number(trimmed(word, "[,]"));
      if (word == "[," + number + "]" && whole_number(number)) text.overwrite(word, "V" + number);
      if (word == "[" + number + ",]" && whole_number(number) && word.data() == words[0].data() &&
          words.size() > 1)
        text.overwrite(word, number + ":");
    }
  }
}

void remove_latex_rules(Text& text) {
  for (const Cell rule :
       {"\\hline", "\\toprule", "\\midrule", "\\bottomrule", "\\cline{", "\\cmidrule{"}) {
    for (std::size_t at = 0; (at = text.all().find(rule, at)) != Cell::npos; at += rule.size()) {
      const Cell rest = text.all().substr(at);
      text.overwrite(rest.substr(0, rule.ends_with('{') ? rest.find('}') + 1 : rule.size()));
    }
  }
}

/// Removes a leading "{...}" or "[...]", with any that is nested in it.
Cell after_argument(Cell rest, char open, char close) {
  const Cell content = trimmed(rest);
  if (!content.starts_with(open)) return rest;
  int depth = 0;
  const auto* end = std::ranges::find_if(content, [&](char each) {
    depth += (each == open ? 1 : 0) - (each == close ? 1 : 0);
    return depth == 0;
  });
  return end == content.end() ? rest : rest.substr(end + 1 - rest.data());
}

Cell latex_cell(Cell cell) {
  cell = unquoted(cell);
  for (const Cell font : {"\\mathbf{", "\\textbf{", "\\text{", "{"}) {
    if (cell.starts_with(font) && cell.find('}') == cell.size() - 1)
      return unquoted(cell.substr(font.size(), cell.size() - font.size() - 1));
  }
  return cell;
}

void skip_around_latex(Text& text, Cell around, bool is_after) {
  for (const Cell line : tokens_of(around, "\n")) {
    const auto bits = std::ranges::count_if(tokens_of(line), [](Cell token) {
      return bit_of(token) || is_packed(token) || token == "-";
    });
    if (bits > 1 || line.find_first_of(is_after ? "&^'" : "&") != Cell::npos)
      text.fail(line, fmt::format("{} stands outside the matrix, and may add to it or change it",
                                  shown(trimmed(line))));
    if (trimmed(line) == trimmed(text.original_line(line)) && !trimmed(line).empty())
      text.skip(line);
  }
}

/// The rows of the innermost environment.
Rows rows_in_latex(Text& text) {
  const Cell all = text.all();
  const std::size_t end = all.find("\\end{");
  const std::size_t begin = all.rfind("\\begin{", end);
  if (end == Cell::npos || begin == Cell::npos)
    text.fail(all.substr(all.find("\\begin{")), "this \\begin has no \\end");
  Cell body = all.substr(begin, end - begin).substr(Cell("\\begin").size());
  const bool has_column_types =
      body.starts_with("{array") || body.starts_with("{tabular") || body.starts_with("{longtable");
  body = after_argument(after_argument(body, '{', '}'), '[', ']');
  if (has_column_types) body = after_argument(body, '{', '}');
  skip_around_latex(text, all.substr(0, begin), false);
  skip_around_latex(text, after_argument(all.substr(end + Cell("\\end").size()), '{', '}'), true);
  Rows rows;
  while (!trimmed(body).empty()) {
    text.poll();
    const Cell line = body.substr(0, body.find("\\\\"));
    body = body.substr(std::min(line.size() + 2, body.size()));
    if (body.starts_with('[')) body = after_argument(body, '[', ']');
    if (trimmed(line).empty()) continue;
    Row& row = rows.emplace_back(Row{trimmed(line), cut(line, "&")});
    std::ranges::transform(row.cells, row.cells.begin(), latex_cell);
  }
  return rows;
}

}  // namespace

Row row_of_line(Cell line, char delimiter) {
  Row row{.place = line, .is_spaced = delimiter == ' '};
  if (delimiter != '\t') line = trimmed(line);
  if (line.ends_with("\\\\")) line.remove_suffix(2);
  if (delimiter != ';' && line.ends_with(';')) line.remove_suffix(1);
  if (delimiter == '|' && line.size() > 1 && line.starts_with('|') && line.ends_with('|'))
    line = line.substr(1, line.size() - 2);
  // A label may end in a colon, as in "Block 1: 1, 2, 4".
  const std::size_t colon = line.find(": ");
  if (colon != Cell::npos && line.find_first_of(",;|&\t\"") > colon &&
      !is_word(line.substr(colon + 1))) {
    row.cells.push_back(trimmed(line.substr(0, colon + 1)));
    line.remove_prefix(colon + 1);
  }
  for (const Cell part : cut(line, row.is_spaced ? kSpaces : Cell(&delimiter, 1))) {
    if (row.is_spaced && part.empty()) continue;
    const Cell cell = unquoted(part);
    // Such as each half of "1 1 0 | 0 1". A semicolon there might end a row.
    const Cells group = delimiter == ';' || is_entry(cell) ? Cells() : tokens_of(cell, " \t,|");
    const bool is_group = group.size() > 1 && std::ranges::all_of(group, is_entry) &&
                          std::ranges::count(cell, ',') < std::ssize(group);
    row.is_grouped |= is_group;
    if (is_group) row.cells.insert(row.cells.end(), group.begin(), group.end());
    if (!is_group) row.cells.push_back(cell);
  }
  return row;
}

Rows rows_of(Text& text) {
  remove_latex_rules(text);
  if (text.all().find("\\begin{") != Cell::npos) return rows_in_latex(text);
  rename_r_margins(text);
  const Cells lines = text.lines();
  const auto is_list = [](Cell line) {
    return ends_in_bracket(line) && std::ranges::count_if(tokens_of(line), is_entry) > 1;
  };
  if (ends_in_bracket(text.all()) ||
      2 * std::ranges::count_if(lines, is_list) > std::ssize(lines)) {
    if (Rows rows = rows_in_brackets(text); !rows.empty()) return rows;
  }
  const char delimiter = delimiter_of(text, lines);
  Rows rows;
  for (const Cell line : lines) {
    text.poll();
    if (delimiter == '\t' || !trimmed(line).empty()) rows.push_back(row_of_line(line, delimiter));
  }
  return rows;
}

}  // namespace bpds::formats::matrix
