// Finds the entries of a matrix among rows of cells. Above them may stand titles, the sizes and a
// header, and to their left labels. Each of these is accepted only in a form that a row or a column
// with a slip in it does not have. Anything else is taken as entries, and so is an error unless it
// is 0 or 1. A blank is 0 only in a matrix that never writes 0: elsewhere it is a missing value.
#include <algorithm>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/matrix/text.hpp"

namespace bpds::formats::matrix {
namespace {

bool is_binary(Cell cell) { return bit_of(cell) || is_packed(cell); }
bool is_filled(Cell cell) { return !cell.empty(); }
bool is_blank(Cell cell) { return cell.empty() || cell == "."; }

/// The number of cells up to the last that is filled.
std::size_t used_size(const Row& row) {
  return row.cells.rend() - std::find_if(row.cells.rbegin(), row.cells.rend(), is_filled);
}

Cell cell_at(const Row& row, std::size_t column) {
  return column < row.cells.size() ? row.cells[column] : row.place.substr(0, 0);
}

/// From the first cell that is filled to the last.
Cells filled_span(const Row& row) {
  const auto end = row.cells.begin() + static_cast<std::ptrdiff_t>(used_size(row));
  return {std::find_if(row.cells.begin(), end, is_filled), end};
}

std::size_t longest_run(Cell cell) {
  std::size_t longest = 0;
  std::size_t run = 0;
  for (const char each : cell)
    longest = std::max(longest, run = each == '0' || each == '1' ? run + 1 : 0);
  return longest;
}

bool are_distinct(const Cells& cells) {
  return std::set(cells.begin(), cells.end()).size() == cells.size();
}

/// Whether each is a whole number, and one more than the last.
bool count_up(const Cells& cells) {
  const auto first = cells.empty() ? std::nullopt : whole_number(cells[0]);
  std::int64_t steps = 0;
  return first && std::ranges::all_of(cells, [&](Cell cell) {
           return whole_number(cell).value_or(-1) - steps++ == *first;
         });
}

/// Whole numbers that cannot all be entries, even with one slip.
bool are_numbers_of_things(const Cells& cells, std::ptrdiff_t least_others = 2) {
  return std::ranges::all_of(cells, [](Cell cell) { return whole_number(cell).has_value(); }) &&
         are_distinct(cells) &&
         std::ssize(cells) - std::ranges::count_if(cells, is_binary) >= least_others;
}

class EntryReader {
 public:
  EntryReader(Text& text, Rows rows) : text_(text), rows_(std::move(rows)) {}

  Incidence read() {
    measure();
    find_body();
    find_labels();
    has_zeros_ = std::ranges::any_of(body(), [&](const Row& row) {
      return std::ranges::any_of(
          entries_of(row), [](Cell cell) { return bit_of(cell) == false || is_packed(cell); });
    });
    drop_blank_rows();
    if (!labels_.empty()) found_.row_labels = labels_of(text_, labels_);
    find_columns();
    for (const Row& row : body()) add_row(row);
    require_one_reading();
    return std::move(found_);
  }

 private:
  [[nodiscard]] std::span<const Row> body() const { return std::span(rows_).subspan(first_row_); }
  [[nodiscard]] std::span<const Cell> entries_of(const Row& row) const {
    return std::span(row.cells).subspan(std::min(first_column_, row.cells.size()));
  }

  /// The last row with entries shows what a row looks like.
  void measure() {
    for (const Row& row : rows_) {
      text_.poll();
      if (std::ranges::none_of(row.cells, is_binary) || is_word(row.cells[used_size(row) - 1]))
        continue;
      last_ = row;
      if (row.cells.size() != cell_count_) used_ = 0;
      cell_count_ = row.cells.size();
      used_ = std::max(used_, used_size(row));
    }
    if (cell_count_ == 0) fail_without_rows();
    for (const Cell cell : last_.cells)
      width_ += is_packed(cell) ? cell.size() : (is_word(cell) ? 0 : 1);
    is_packed_ = is_packed(last_.cells[used_size(last_) - 1]);
  }

  [[noreturn]] void fail_without_rows() const {
    for (const Row& row : rows_) {
      if (std::ranges::any_of(row.cells, is_binary)) fail_entry(row, used_size(row) - 1);
    }
    text_.fail(rows_.empty() ? text_.all() : rows_.back().place,
               "there is no row of zeros and ones");
  }

  [[noreturn]] void fail_entry(const Row& row, std::size_t column) const {
    const Cell cell = cell_at(row, column);
    if (cell == "...") text_.fail(cell, "'...' stands for entries that were left out");
    if (cell.empty())
      text_.fail(cell, fmt::format("entry {} is blank, but elsewhere the matrix writes its zeros",
                                   column + 1));
    const bool is_slip = is_packed_ && row.cells.size() == 1;
    text_.fail(cell,
               fmt::format("entry {} is neither 0 nor 1, in {}; a remark starts with '# '",
                           (is_slip ? cell.find_first_not_of("01") : column) + 1, shown(cell)));
  }

  /// Such as "7 4".
  [[nodiscard]] bool states_sizes(const Row& row) const {
    const Cells cells = filled_span(row);
    if (cells.size() != 2 || !whole_number(cells[0]) || !whole_number(cells[1])) return false;
    if (row.cells.size() != cell_count_) return !bit_of(cells[0]) || !bit_of(cells[1]);
    return std::ranges::none_of(cells, is_binary);
  }

  /// The columns by which a header stands to the left of what it names, if it names every one.
  [[nodiscard]] std::optional<std::size_t> header_shift(const Row& row) const {
    const Cells names = filled_span(row);
    if (is_packed_ || names.empty() || !std::ranges::all_of(names, is_filled) ||
        (names.size() == 1 && width_ > 2))
      return std::nullopt;
    const std::size_t used = used_size(row);
    if (used == used_ || (used > used_ && row.cells.size() == cell_count_)) return 0;
    return row.cells.size() + 1 == cell_count_ && used + 1 >= used_ ? std::optional(1)
                                                                    : std::nullopt;
  }

  /// Such as ",0,1,2" or "sample 1 2 3".
  [[nodiscard]] bool numbers_columns(const Row& row) const {
    const auto shift = header_shift(row);
    if (!shift) return false;
    Cells names = filled_span(row);
    if (is_word(names[0])) names.erase(names.begin());
    // A corner without a name, and more so a label below it, speak for a header.
    const bool has_corner = (shift == 1 || row.cells[0].empty()) && !is_blank(last_.cells[0]);
    const int least_others = !has_corner ? 2 : (bit_of(last_.cells[0]) ? 1 : 0);
    if (count_up(names)) return are_numbers_of_things(names, least_others) && names.size() > 1;
    return are_numbers_of_things(names) &&
           std::ranges::all_of(names, [](Cell name) { return name.size() > 1; });
  }

  [[nodiscard]] bool is_title(const Row& row) const {
    Cells filled = row.cells;
    std::erase(filled, Cell());
    if (row.is_listed || std::ranges::none_of(filled, is_word)) return false;
    if (row.cells.size() == cell_count_ && cell_count_ > 1) {
      const bool has_marks = filled.size() < filled_span(row).size() || filled.size() == 1;
      if (std::ranges::any_of(filled, is_binary) || !are_distinct(filled) ||
          (has_marks && std::ranges::all_of(filled, [](Cell cell) { return cell.size() == 1; })))
        return false;
      if (header_shift(row) && !row.is_spaced &&
          tokens_of(text_.original_line(row.place)).size() == tokens_of(row.place).size())
        return true;
    }
    // What was taken for a remark counts too, as '#' may be part of a label.
    const Cells tokens = tokens_of(text_.original_line(row.place));
    const auto are_bits = [](Cell left, Cell right) { return bit_of(left) && bit_of(right); };
    if (std::ranges::adjacent_find(tokens, are_bits) != tokens.end() ||
        (is_word(last_.cells[0]) && filled.size() == 2 && is_binary(filled[1])))
      return false;
    std::size_t bits = 0;
    std::size_t letters = 0;
    std::size_t like_bits = 0;
    for (const Cell token : tokens) {
      const auto like = static_cast<std::size_t>(std::ranges::count_if(
          token, [](char each) { return Cell("01Ol").find(each) != Cell::npos; }));
      const bool is_run = is_packed_ && ((token.size() > 2 && like + 1 >= token.size()) ||
                                         longest_run(token) >= width_);
      bits += is_run ? token.size() : (is_binary(token) ? 1 : 0);
      letters += token.size();
      like_bits += like;
    }
    return 2 * bits < width_ && (2 * like_bits <= letters || (bits == 0 && header_shift(row)));
  }

  void find_body() {
    std::optional<std::size_t> header;
    bool is_numbered = false;
    for (; first_row_ < rows_.size(); ++first_row_) {
      const Row& row = rows_[first_row_];
      if (used_size(row) == 0 && !row.is_listed) continue;
      if (!sizes_ && !row.is_listed && states_sizes(row)) {
        sizes_ = row;
      } else if (!is_numbered && numbers_columns(row)) {
        is_numbered = true;
        header = first_row_;
      } else if (!is_title(row)) {
        break;
      } else if (!is_numbered && header_shift(row) &&
                 !(header && !row.is_spaced && is_word(last_.cells[0]))) {
        header = first_row_;
      }
    }
    if (first_row_ == rows_.size()) fail_without_rows();
    // Below a header, whatever has the cells of a row is one. So is a blank row above the first.
    while (first_row_ > (header ? *header + 1 : 0)) {
      const Row& above = rows_[first_row_ - 1];
      if (above.cells.size() != cell_count_ || above.is_spaced || (!header && used_size(above) > 0))
        break;
      --first_row_;
    }
    if (header) header_ = rows_[*header];
    for (const Row& row : std::span(rows_).first(first_row_)) {
      if (!header_ || row.place.data() != header_->place.data()) text_.skip(row.place);
    }
  }

  [[nodiscard]] Cells column_at(std::size_t column) const {
    Cells cells;
    for (const Row& row : body()) {
      if (used_size(row) > 0) cells.push_back(cell_at(row, column));
    }
    return cells;
  }

  [[nodiscard]] bool are_labels(const Cells& cells, std::size_t column) const {
    if (cells.empty() || !std::ranges::all_of(cells, is_filled)) return false;
    if (std::ranges::all_of(cells, is_word)) return true;
    if (!labels_.empty()) return false;
    const bool is_short = header_ && header_shift(*header_) == 1;
    const bool has_corner = header_ && !is_short && cell_at(*header_, column).empty();
    if (has_corner && are_distinct(cells)) return true;
    if (is_short && count_up(cells) && !are_numbers_of_things(cells, 1))
      text_.fail(header_->place,
                 "if this is a header, the first column has labels, but it may as "
                 "well have entries; start a title with '# ', or give labels letters");
    if (has_corner)
      text_.fail(header_->place,
                 "the header names no first column, but that has no labels, as "
                 "some of its cells are equal");
    return are_numbers_of_things(cells, is_short && count_up(cells) ? 1 : 2) ||
           (are_distinct(cells) && std::ranges::all_of(cells, [](Cell cell) {
              return is_word(cell) || (!is_binary(cell) && tokens_of(cell).size() == 1);
            }));
  }

  /// Of several columns of labels, the last names the rows.
  void find_labels() {
    for (std::size_t column = 0; column + 1 < cell_count_; ++column) {
      const Cells cells = column_at(column);
      if (labels_.empty() && std::ranges::none_of(cells, is_filled)) continue;
      if (!are_labels(cells, column) || (!labels_.empty() && !are_distinct(cells))) break;
      labels_ = cells;
      first_column_ = column + 1;
    }
    if (header_ && header_shift(*header_) == 1 && labels_.empty()) {
      text_.skip(header_->place);
      header_.reset();
    }
  }

  void drop_blank_rows() {
    const auto is_padding = [&](const Row& row) {
      if (used_size(row) > 0 || row.is_listed) return false;
      if (!has_zeros_ && labels_.empty())
        text_.fail(row.place,
                   "blanks are the zeros of this matrix, so this may be a row of it or "
                   "none; write the zeros, or remove the line");
      text_.skip(row.place);
      return true;
    };
    // A lone word may be a label, or a mark in place of a 1.
    for (const Row& row : std::span(rows_).first(has_zeros_ || header_ ? 0 : first_row_)) {
      if (row.cells.size() == cell_count_ && !row.is_spaced && used_size(row) > 0 &&
          (!labels_.empty() || tokens_of(filled_span(row)[0]).size() == 1))
        text_.fail(row.place,
                   "this may be a title, or a row with blanks; start a title with '# ', or write "
                   "the zeros");
    }
    rows_.erase(std::remove_if(rows_.begin() + static_cast<std::ptrdiff_t>(first_row_), rows_.end(),
                               is_padding),
                rows_.end());
  }

  void find_columns() {
    const std::size_t shift = header_ ? header_shift(*header_).value_or(0) : 0;
    Cells names;
    for (std::size_t column = first_column_; column < cell_count_; ++column) {
      text_.poll();
      const Cell name = header_ ? cell_at(*header_, column - shift) : Cell();
      const bool is_used = std::ranges::any_of(
          body(), [&](const Row& row) { return is_filled(cell_at(row, column)); });
      if (is_used || is_filled(name)) {
        columns_.push_back(column);
        names.push_back(name);
      } else if (!has_zeros_ && !header_) {
        text_.fail(body()[0].place,
                   fmt::format("blanks are the zeros of this matrix, so the blank column {} may be "
                               "a part of it or not; write the zeros, or add a header",
                               column + 1));
      }
    }
    if (columns_.empty()) text_.fail(body()[0].place, "there are labels, but no entries");
    if (columns_.size() + first_column_ < cell_count_)
      found_.remarks.emplace_back("blank columns are left out");
    if (!header_) return;
    for (const Cell name : names) found_.column_labels.emplace_back(name);
    found_.remarks.push_back(fmt::format("line {} is the header", text_.line_of(header_->place)));
  }

  /// Digits may stand together, in groups of one length but for the last.
  [[nodiscard]] bool is_packed_row(const Row& row) const {
    if (!is_packed_ && cell_at(row, columns_[0]).size() < 2) return false;
    const std::size_t length = cell_at(row, columns_[0]).size();
    return length > 1 && std::ranges::all_of(columns_, [&](std::size_t column) {
             const Cell cell = cell_at(row, column);
             return is_filled(cell) && cell.find_first_not_of("01") == Cell::npos &&
                    (cell.size() == length || (column == columns_.back() && cell.size() < length));
           });
  }

  void add_row(const Row& row) {
    text_.poll();
    for (std::size_t column = first_column_; column < row.cells.size(); ++column) {
      if (!is_blank(row.cells[column]) && !is_binary(row.cells[column])) fail_entry(row, column);
    }
    const auto size = [&](const Row& of) { return has_zeros_ ? used_size(of) : of.cells.size(); };
    if (size(row) != size(last_) && row.cells.size() != cell_count_)
      fail_length(row, size(row) - std::min(first_column_, size(row)), size(last_) - first_column_);
    std::vector<int>& ones = found_.ones.emplace_back();
    int count = 0;
    const auto add = [&](bool bit) {
      if (bit) ones.push_back(count);
      ++count;
    };
    const bool is_in_groups = is_packed_row(row);
    for (const std::size_t column : columns_) {
      const Cell cell = cell_at(row, column);
      if (is_in_groups) {
        for (const char digit : cell) add(digit == '1');
      } else if (const auto bit = bit_of(cell); bit || (is_blank(cell) && !has_zeros_)) {
        has_blanks_ |= !bit;
        add(bit.value_or(false));
      } else {
        fail_entry(row, column);
      }
    }
    found_.columns = columns_.size();
    if (is_packed_row(last_)) {
      found_.columns = 0;
      for (const Cell group : entries_of(last_)) found_.columns += group.size();
    }
    if (std::cmp_not_equal(count, found_.columns)) fail_length(row, count, found_.columns);
  }

  [[noreturn]] void fail_length(const Row& row, std::size_t count, std::size_t wanted) const {
    text_.fail(row.place,
               fmt::format("this row has {} entries, but the last one, in line {}, has {}", count,
                           text_.line_of(last_.place), wanted));
  }

  void require_one_reading() {
    const Row& first = body()[0];
    if (found_.column_labels.size() != found_.columns) found_.column_labels.clear();
    if (has_blanks_) found_.remarks.emplace_back("blanks are zeros");
    if (body().size() == 1 && (first.is_grouped || (is_packed_row(first) && columns_.size() > 1)))
      text_.fail(first.place, "this may be one row, or a row for each group; give each row a line");
    const auto may_be_padded = [&](const Row& row) {
      return std::ranges::all_of(entries_of(row),
                                 [](Cell cell) { return cell == "00" || cell == "01"; });
    };
    if (columns_.size() > 1 && std::ranges::all_of(body(), may_be_padded))
      text_.fail(first.place, "'01' may be one entry or two; write each as one digit");
    for (const Row& row : body()) {
      if (has_zeros_ || has_blanks_ || !row.is_spaced) break;
      for (const std::size_t column : columns_) {
        if (text_.column_of(row.cells[column]) != text_.column_of(first.cells[column]))
          text_.fail(row.place, "spaces do not show which entries are blank; write the zeros");
      }
    }
    if (!sizes_) return;
    const Cells sizes = filled_span(*sizes_);
    if (std::multiset<std::int64_t>{whole_number(sizes[0]).value_or(0),
                                    whole_number(sizes[1]).value_or(0)} !=
        std::multiset<std::int64_t>{std::ssize(body()), static_cast<std::int64_t>(found_.columns)})
      text_.fail(sizes_->place, fmt::format("these are neither entries nor the sizes of the matrix "
                                            "below, which is {} by {}",
                                            body().size(), found_.columns));
  }

  Text& text_;
  Rows rows_;
  Row last_{};
  /// Of the rows that are like the last: their cells, the most that are used, and their entries.
  std::size_t cell_count_ = 0;
  std::size_t used_ = 0;
  std::size_t width_ = 0;
  bool is_packed_ = false;

  std::optional<Row> sizes_;
  std::optional<Row> header_;
  Cells labels_;
  std::size_t first_row_ = 0;
  std::size_t first_column_ = 0;
  /// The cells of a row that hold its entries.
  std::vector<std::size_t> columns_;
  bool has_zeros_ = false;
  bool has_blanks_ = false;
  Incidence found_;
};

}  // namespace

std::vector<std::string> labels_of(const Text& text, const Cells& cells) {
  std::vector<std::string> labels;
  std::set<Cell> seen;
  std::set<Cell> stems;
  for (const Cell cell : cells) {
    const Cell label = trimmed(cell, " :=<");
    if (!seen.insert(label).second)
      text.fail(cell, fmt::format("{} is no entry, and as a label it is used twice", shown(label)));
    labels.emplace_back(label);
    const std::size_t gap = cell.find_last_of(" \t,;|");
    if (gap != Cell::npos && is_entry(cell.substr(gap + 1))) stems.insert(cell.substr(0, gap));
  }
  // "Sample 1" and "Sample 2" need their numbers. "A 1" and "B 0" do not.
  if (cells.size() > 1 && stems.size() == cells.size())
    text.fail(cells[0], fmt::format("{} may be a label, or a label and an entry; use one separator",
                                    shown(cells[0])));
  return labels;
}

Incidence read_entries(Text& text, Rows rows) { return EntryReader(text, std::move(rows)).read(); }

}  // namespace bpds::formats::matrix
