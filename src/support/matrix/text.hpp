#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "support/util/writing.hpp"
#include "trusted/util/stop_token.hpp"

/// The steps of reading a matrix: from its text to rows of cells, and from those to its ones.
namespace bpds::formats::matrix {

/// A part of a Text, which knows its line.
using Cell = std::string_view;
using Cells = std::vector<Cell>;

/// A file with spaces in place of its remarks.
class Text {
 public:
  Text(std::string_view original, std::string source, StopToken stop);
  Text(const Text&) = delete;
  Text& operator=(const Text&) = delete;

  [[nodiscard]] Cell all() const { return text_; }
  [[nodiscard]] std::string_view original() const { return original_; }
  /// Those that are not empty.
  [[nodiscard]] Cells lines() const;
  [[nodiscard]] std::size_t line_of(Cell cell) const;
  [[nodiscard]] std::size_t column_of(Cell cell) const;
  /// The whole line of `cell`, with its remark.
  [[nodiscard]] std::string_view original_line(Cell cell) const;

  /// `with` is no longer than `cell`. Spaces fill the rest.
  void overwrite(Cell cell, std::string_view with = {});
  void skip(Cell cell) { skipped_.insert(line_of(cell)); }
  [[nodiscard]] const std::set<std::size_t>& skipped() const { return skipped_; }

  void poll() const { stop_.throw_if_requested(); }
  /// Throws InputError, with the file and the line.
  [[noreturn]] void fail(Cell cell, const std::string& problem) const;

 private:
  void remove_remarks();

  std::string_view original_;
  std::string text_;
  std::string source_;
  StopToken stop_;
  std::vector<std::size_t> line_starts_{0};
  std::set<std::size_t> skipped_;
};

struct Row {
  /// Where it starts.
  Cell place;
  Cells cells = {};
  /// Only spaces part its cells, so a blank one leaves no trace.
  bool is_spaced = false;
  /// Its cells stand in groups, which might be rows themselves.
  bool is_grouped = false;
  /// It has brackets of its own, so it is no title even if it is empty.
  bool is_listed = false;
};
using Rows = std::vector<Row>;

struct Incidence {
  std::size_t columns = 0;
  /// For each row, the columns of its ones in increasing order.
  std::vector<std::vector<int>> ones = {};
  std::vector<std::string> row_labels = {};
  std::vector<std::string> column_labels = {};
  /// What else the user should know of the reading.
  std::vector<std::string> remarks = {};
};

inline constexpr std::string_view kSpaces = " \t\n";

Cell trimmed(Cell cell, std::string_view margin = kSpaces);
/// The parts between the separators that are not empty.
Cells tokens_of(Cell text, std::string_view separators = " \t\n,;|&[](){}=\"'");
/// The start of a cell, in quotes, for a message.
std::string shown(Cell cell);

/// 1, 1., 1.0, 1,0, 1.000e+00, 1L or TRUE, and likewise for 0.
std::optional<bool> bit_of(Cell cell);
/// Two or more zeros and ones with nothing between them.
bool is_packed(Cell cell);
/// 7, 7.0 or 7L.
std::optional<std::int64_t> whole_number(Cell cell);
bool is_number(Cell cell);
/// A bit or a number.
bool is_entry(Cell cell);
/// Neither blank, nor an entry, nor a list of entries.
bool is_word(Cell cell);

/// The rows of a text in any layout but that of Matrix Market.
Rows rows_of(Text& text);
/// One line, cut at `delimiter` or, if that is a space, at all spaces.
Row row_of_line(Cell line, char delimiter);
/// None if the brackets hold only words.
Rows rows_in_brackets(Text& text);

Incidence read_entries(Text& text, Rows rows);
Incidence read_blocks(Text& text, Rows rows);
/// Whether the rows are sets of numbers, rather than entries.
bool are_blocks(const Rows& rows);
/// The cells as names. Throws InputError if two are equal, or if they may end in an entry.
std::vector<std::string> labels_of(const Text& text, const Cells& cells);

bool is_matrix_market(std::string_view text);
Incidence read_matrix_market(const Text& text);

}  // namespace bpds::formats::matrix
