// Reads rows that list the points of blocks. Any number may be a point, so a line with numbers is
// skipped only if it reads as a sentence, and a number is a label only if the file marks it as one.
#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "support/matrix/text.hpp"
#include "support/util/writing.hpp"

namespace bpds::formats::matrix {
namespace {

using Block = std::set<std::int64_t>;

bool is_heading(const Row& row) {
  Cells tokens;
  for (const Cell cell : row.cells) {
    for (const Cell token : tokens_of(cell)) tokens.push_back(token);
  }
  const auto numbers = std::ranges::count_if(tokens, is_entry);
  const auto are_points = [](Cell left, Cell right) { return is_entry(left) && is_entry(right); };
  return !row.is_listed &&
         (numbers == 0 || (2 * numbers < std::ssize(tokens) && !is_entry(tokens.front()) &&
                           !is_entry(tokens.back()) &&
                           std::ranges::adjacent_find(tokens, are_points) == tokens.end()));
}

bool is_empty_line(const Row& row) {
  return !row.is_listed && std::ranges::all_of(row.cells, &Cell::empty);
}

/// Whether the first cells are 0, 1, 2, ... or 1, 2, 3, ...
bool are_numbered(std::span<const Row> rows) {
  std::int64_t next = !rows[0].cells.empty() && rows[0].cells[0] == "0" ? 0 : 1;
  return std::ranges::all_of(rows, [&](const Row& row) {
    return !row.cells.empty() && whole_number(row.cells[0]) == next++;
  });
}

/// A table's header that leaves the first column without a name, as pandas and R write it.
bool is_header_with_corner(const Row& row, const Row& below) {
  if (row.cells.size() < 2 || !row.cells[0].empty() || below.cells.empty() ||
      below.cells[0].empty())
    return false;
  std::int64_t next = 0;
  return std::all_of(row.cells.begin() + 1, row.cells.end(),
                     [&](Cell name) { return whole_number(name) == next++ || is_word(name); });
}

/// A word, or a number as in "1. 2 3 5".
bool starts_with_label(const Row& row) {
  return !row.cells.empty() && (is_word(row.cells[0]) ||
                                (row.cells[0].ends_with('.') && !row.cells.back().ends_with('.')));
}

/// For blocks that have neither labels nor brackets.
void require_one_reading(const Text& text, std::span<const Row> rows,
                         const std::vector<Block>& blocks) {
  for (const Row& row : rows) {
    if (row.is_grouped)
      text.fail(
          row.place,
          "these groups may be one block, several, or a label and a block; use one separator");
  }
  if (std::ranges::all_of(blocks, [&](const Block& block) {
        return !block.empty() && *block.begin() > 9 && (block.size() == 1 || blocks.size() == 1);
      }))
    text.fail(rows[0].place,
              "each number may be a point, or a block with a digit for each point; part the points "
              "by spaces, or put each block in brackets");
  if (blocks.size() > 2 && blocks[0].size() == 2 && blocks[0].contains(std::ssize(blocks) - 1) &&
      std::ranges::count(blocks, 2U, &Block::size) == 1)
    text.fail(rows[0].place,
              "this may be a block, or the sizes of the list; start the sizes with '# ', or put "
              "each block in brackets");
}

Block block_of(const Text& text, std::span<const Cell> cells) {
  Block block;
  for (const Cell cell : cells) {
    if (cell.empty()) continue;
    const auto point = whole_number(cell);
    if (!point)
      text.fail(cell, fmt::format("{} is no point, as it is no whole number; a remark starts with "
                                  "'# ', and a label ends with ':'",
                                  shown(cell)));
    if (!block.insert(*point).second)
      text.fail(cell, fmt::format("this block has the point {} twice; for a matrix of zeros and "
                                  "ones, leave out --blocks",
                                  *point));
  }
  return block;
}

}  // namespace

bool are_blocks(const Rows& rows) {
  bool has_large_point = false;
  std::size_t count = 0;
  for (const Row& row : rows) {
    if (is_heading(row)) continue;
    std::set<Cell> points;
    for (const Cell& cell : row.cells) {
      if (cell.empty() || (&cell == row.cells.data() && is_word(cell))) continue;
      if (!whole_number(cell) || (cell.starts_with('0') && is_packed(cell)) ||
          !points.insert(cell).second)
        return false;
      has_large_point |= row.cells.size() > 1 && !bit_of(cell) && !is_packed(cell);
    }
    count += points.size() > 1 ? 1 : 0;
  }
  return has_large_point && count > 1;
}

Incidence read_blocks(Text& text, Rows rows) {
  std::erase_if(rows, [&](const Row& row) {
    if (is_empty_line(row)) text.skip(row.place);
    return is_empty_line(row);
  });
  std::span<const Row> body(rows);
  const Row* header = nullptr;
  bool has_labels = false;
  while (body.size() > 1 && !has_labels) {
    has_labels = is_header_with_corner(body[0], body[1]);
    if (!has_labels && !is_heading(body[0])) break;
    header = body.data();
    text.skip(header->place);
    body = body.subspan(1);
  }
  if (body.empty()) text.fail(text.all(), "there is no block");
  if (header != nullptr && !has_labels && !header->is_spaced && !header->cells.back().empty() &&
      header->cells.size() == body[0].cells.size() && are_numbered(body))
    text.fail(header->place,
              "the first column may number the blocks, or hold points; for numbers "
              "leave its name blank, and for points remove this header");
  has_labels |= std::ranges::all_of(body, starts_with_label);
  if (has_labels && header != nullptr &&
      std::ranges::count(header->cells, Cell()) + 1 == std::ssize(header->cells) &&
      header->cells[0].ends_with(':') == body[0].cells[0].ends_with(':'))
    text.fail(header->place,
              "this may be a title, or an empty block; start a title with '# ', or "
              "put each block in brackets");

  Cells labels;
  std::vector<Block> blocks;
  std::map<std::int64_t, int> columns;
  for (const Row& row : body) {
    text.poll();
    const std::size_t first = has_labels && !row.cells.empty() ? 1 : 0;
    if (has_labels) labels.push_back(first == 1 ? row.cells[0] : row.place);
    blocks.push_back(block_of(text, std::span(row.cells).subspan(first)));
    for (const std::int64_t point : blocks.back()) columns[point] = 0;
  }
  if (!body[0].is_listed && !has_labels) require_one_reading(text, body, blocks);

  Incidence found{.columns = columns.size(), .row_labels = labels_of(text, labels)};
  for (auto& [point, column] : columns) {
    column = static_cast<int>(found.column_labels.size());
    found.column_labels.push_back(std::to_string(point));
  }
  for (const Block& block : blocks) {
    std::vector<int>& ones = found.ones.emplace_back();
    for (const std::int64_t point : block) ones.push_back(columns[point]);
  }
  return found;
}

}  // namespace bpds::formats::matrix
