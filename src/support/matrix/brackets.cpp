// The rows of a matrix that is written as a program would: as a list of lists, as one list with a
// line or a semicolon for each row, as one list on each line, or as a vector and its shape in R.
// Around the lists only a name and known constructors may stand, as any other function might
// transpose or negate the matrix.
#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/matrix/text.hpp"
#include "trusted/formats/text.hpp"

namespace bpds::formats::matrix {
namespace {

constexpr std::string_view kOpeners = "([{";
constexpr std::string_view kClosers = ")]}";
constexpr int kMostBrackets = 20;

/// A word, a separator, or what stands between two brackets.
struct Item {
  /// For a list, its opening bracket.
  Cell text;
  bool is_list = false;
  std::vector<Item> items = {};

  [[nodiscard]] bool is_separator() const { return text == "," || text == ";" || text == "\n"; }
  [[nodiscard]] bool is_flat() const { return std::ranges::none_of(items, &Item::is_list); }
};

bool is_constructor(Cell word) {
  constexpr std::array<Cell, 22> kNames{
      "array",     "asarray", "c",      "dataframe",  "double", "frozenset", "int8", "list",
      "logical",   "mat",     "matrix", "matrixform", "rbind",  "return",    "set",  "sparse",
      "structure", "tensor",  "tuple",  "uint8",      "qq",     "zz"};
  return std::ranges::count(kNames, lower_case(std::string(word.substr(word.rfind('.') + 1)))) > 0;
}

class BracketReader {
 public:
  explicit BracketReader(Text& text) : text_(text), rest_(text.all()) {}

  Rows read() {
    while (!(rest_ = trimmed(rest_)).empty()) read_statement();
    if (statements_ == 0) return {};
    if (whole_ && statements_ > 1)
      text_.fail(*whole_, "this is a whole matrix, but the file has more lists; give it only one");
    // The name of a single list is not the label of a row.
    if (statements_ == 1 && labelled_)
      rows_[*labelled_].cells.erase(rows_[*labelled_].cells.begin());
    return std::move(rows_);
  }

 private:
  /// One line, or more if a bracket is open.
  void read_statement() {
    const Cell line = rest_.substr(0, rest_.find('\n'));
    const Cell content = trimmed(line, " \t,;");
    const std::size_t open = line.find_first_of(kOpeners);
    const auto count = [&](std::string_view letters) {
      return std::ranges::count_if(line,
                                   [&](char each) { return letters.find(each) != Cell::npos; });
    };
    const bool has_numbers =
        open != Cell::npos && std::ranges::any_of(tokens_of(line.substr(open)), is_entry);
    const Cell after = content.substr(content.find_last_of(kClosers) + 1);
    // Such as "The (7, 3, 1) design".
    const bool is_sentence =
        open > 0 && line.find('=') > open && after.starts_with(' ') && is_word(after);
    const bool is_text =
        count(kOpeners) == count(kClosers) &&
        (open == Cell::npos || (is_word(line.substr(open)) && !has_numbers) || is_sentence);
    if (is_text) {
      if (!content.empty()) rows_.push_back(row_of_line(line, ' '));
      return rest_.remove_prefix(line.size());
    }
    ++statements_;
    const std::size_t sign = line.substr(0, open).find_last_of("=:<");
    const Cell name = trimmed(line.substr(0, sign == Cell::npos ? 0 : sign + 1));
    if (sign != Cell::npos) rest_.remove_prefix(sign + (line.substr(sign, 2) == "<-" ? 2 : 1));
    if (std::ranges::count_if(tokens_of(name), is_entry) > 1)
      text_.fail(name, fmt::format("{} may hold entries, but stands before the list", shown(name)));
    add(parse(line, 0), name);
  }

  /// Reads up to the bracket that closes `opener`, or at depth 0 to the end of the line.
  Item parse(Cell opener, int depth) {
    if (depth > kMostBrackets) text_.fail(opener, "the brackets are nested too deeply");
    Item list{opener, true};
    while (!rest_.empty() && (depth > 0 || rest_[0] != '\n')) {
      text_.poll();
      const Cell token =
          rest_.substr(0, std::max<std::size_t>(rest_.find_first_of(" \t\n,;=()[]{}"), 1));
      rest_.remove_prefix(token.size());
      if (const auto kind = kClosers.find(token[0]); kind != Cell::npos) {
        if (depth > 0 && opener[0] == kOpeners[kind]) return list;
        text_.fail(token, fmt::format("this {} closes no bracket of its kind", shown(token)));
      }
      if (kOpeners.find(token[0]) != Cell::npos) {
        list.items.push_back(parse(token, depth + 1));
      } else if (token != " " && token != "\t") {
        list.items.push_back({token});
      }
    }
    if (depth > 0) text_.fail(opener, fmt::format("this {} is never closed", shown(opener)));
    return list;
  }

  /// The lists within `outer`. The values of R's keywords go to `shape_`.
  std::vector<const Item*> lists_in(const Item& outer) {
    std::vector<const Item*> lists;
    const std::vector<Item>& items = outer.items;
    for (std::size_t at = 0; at < items.size(); ++at) {
      const Item& item = items[at];
      const Item* next = at + 1 < items.size() ? &items[at + 1] : nullptr;
      if (item.is_list) {
        lists.push_back(&item);
      } else if (next != nullptr && next->text == "=" && at + 2 < items.size()) {
        at += items[at + 2].text == "c" && at + 3 < items.size() ? 3 : 2;
        note_keyword(item.text, items[at]);
      } else if (item.text == "GF" && next != nullptr && next->is_list) {
        ++at;
      } else if (!item.is_separator() && !is_constructor(item.text)) {
        refuse_beside_lists(item.text);
      }
    }
    return lists;
  }

  [[noreturn]] void refuse_beside_lists(Cell word) const {
    text_.fail(word, word == "..." ? std::string("'...' stands for rows that were left out")
                                   : fmt::format("{} stands beside the lists, and may change the "
                                                 "matrix; give only its rows",
                                                 shown(word)));
  }

  void note_keyword(Cell key, const Item& value) {
    if ((key == "dim" || key == ".Dim") && value.items.size() == 3) {
      shape_["nrow"] = value.items[0].text;
      shape_["ncol"] = value.items[2].text;
    } else if (key == "nrow" || key == "ncol" || key == "byrow") {
      shape_[key] = value.text;
    } else if (key != "dtype") {
      refuse_beside_lists(key);
    }
  }

  /// The list within brackets that hold nothing else, as in "array([1, 0])".
  const Item& unwrapped(const Item& list) {
    if (list.is_flat()) return list;
    const std::vector<const Item*> inner = lists_in(list);
    const bool is_one_row =
        inner.size() == 1 && inner[0]->is_flat() && list.text == inner[0]->text && shape_.empty();
    return inner.size() == 1 && !is_one_row ? unwrapped(*inner[0]) : list;
  }

  /// A semicolon ends a row, and so may the end of a line.
  static Rows rows_in(const Item& list, bool line_ends_row) {
    Rows rows{{list.text}};
    bool has_comma = false;
    for (const Item& item : list.items) {
      Row& row = rows.back();
      if (item.text == ";" || (item.text == "\n" && line_ends_row)) {
        if (!row.cells.empty()) rows.push_back({item.text});
        has_comma = false;
      } else if (item.text != "\n") {
        const bool is_comma = item.text == ",";
        if (row.cells.empty()) row.place = item.text;
        if (!is_comma) row.cells.push_back(trimmed(item.text, "\"'"));
        if (is_comma && (has_comma || row.cells.empty()))
          row.cells.push_back(item.text.substr(0, 0));
        has_comma = is_comma;
      }
    }
    if (rows.size() > 1 && rows.back().cells.empty()) rows.pop_back();
    return rows;
  }

  Row one_row(const Item& list) const {
    if (!list.is_flat())
      text_.fail(list.text, "a matrix has two levels of lists, and this has more");
    Rows rows = rows_in(list, false);
    if (rows.size() > 1) text_.fail(rows[1].place, "a semicolon stands within a row");
    rows[0].is_listed = true;
    return std::move(rows[0]);
  }

  /// R fills a matrix by columns, unless it is told otherwise.
  Rows in_shape(const Item& list) {
    const Cells cells = one_row(list).cells;
    const auto size = [&](Cell key) {
      return shape_.contains(key) ? whole_number(shape_[key]).value_or(-1) : 0;
    };
    const std::int64_t count = std::ssize(cells);
    const std::int64_t height =
        size("nrow") == 0 && size("ncol") > 0 ? count / size("ncol") : size("nrow");
    const Cell order = shape_.contains("byrow") ? shape_["byrow"] : "F";
    const auto by_row = order == "T" || order == "F" ? std::optional(order == "T") : bit_of(order);
    if (!by_row || count == 0 || height <= 0 || count % height != 0 ||
        (size("ncol") != 0 && size("ncol") != count / height))
      text_.fail(list.text, fmt::format("these {} entries do not have the stated shape", count));
    Rows rows(height, Row{list.text});
    for (std::int64_t at = 0; at < count; ++at)
      rows[*by_row ? at / (count / height) : at % height].cells.push_back(cells[at]);
    return rows;
  }

  void add(const Item& statement, Cell name) {
    shape_.clear();
    const Item& list = unwrapped(statement);
    const bool is_r_vector =
        text_.all().substr(0, list.text.data() + 1 - text_.all().data()).ends_with("c(");
    Rows rows;
    if (!list.is_flat()) {
      for (const Item* row : lists_in(list)) rows.push_back(one_row(unwrapped(*row)));
      if (!shape_.empty()) refuse_beside_lists(shape_.begin()->second);
    } else {
      rows = shape_.empty() ? rows_in(list, !is_r_vector) : in_shape(list);
    }
    if (rows.size() > 1 && &list != &statement) whole_ = list.text;
    if (rows.size() == 1 && list.is_flat()) {
      rows[0].is_listed = true;
      if (!name.empty()) labelled_ = rows_.size();
      if (!name.empty()) rows[0].cells.insert(rows[0].cells.begin(), name);
    }
    std::ranges::move(rows, std::back_inserter(rows_));
  }

  Text& text_;
  Cell rest_;
  Rows rows_;
  int statements_ = 0;
  /// A list that has several rows.
  std::optional<Cell> whole_;
  /// The last row that has a name before it.
  std::optional<std::size_t> labelled_;
  std::map<Cell, Cell> shape_;
};

}  // namespace

Rows rows_in_brackets(Text& text) { return BracketReader(text).read(); }

}  // namespace bpds::formats::matrix
