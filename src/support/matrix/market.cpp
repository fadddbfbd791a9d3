// Reads the Matrix Market format. A dense matrix lists its entries by columns, and a sparse one has
// a row, a column and a value on each line. A symmetric matrix gives only its lower triangle.
#include <algorithm>
#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/matrix/text.hpp"
#include "support/util/limits.hpp"
#include "trusted/formats/text.hpp"

namespace bpds::formats::matrix {
namespace {

class MarketReader {
 public:
  explicit MarketReader(const Text& text) : text_(text) {}

  Incidence read() {
    read_banner();
    Cells lines = text_.lines();
    std::erase_if(lines, [](Cell line) { return trimmed(line).empty(); });
    if (lines.empty()) text_.fail(text_.all(), "the line with the sizes is missing");
    const Cells sizes = fields_of(lines[0], is_dense_ ? 2 : 3);
    height_ = number_in(sizes[0], limits::kSchemeUniverse);
    width_ = number_in(sizes[1], limits::kSchemeSpace);
    if (is_symmetric_ && height_ != width_) text_.fail(lines[0], "a symmetric matrix is square");
    const std::int64_t dense_count = is_symmetric_ ? height_ * (height_ + 1) / 2 : height_ * width_;
    if (const auto count = is_dense_ ? dense_count : whole_number(sizes[2]).value_or(-1);
        count != std::ssize(lines) - 1)
      text_.fail(lines[0], fmt::format("these sizes ask for {} entries, but {} lines follow",
                                       is_dense_ ? std::to_string(count) : std::string(sizes[2]),
                                       lines.size() - 1));
    found_.columns = width_;
    found_.ones.resize(height_);
    for (const Cell line : std::span(lines).subspan(1)) {
      text_.poll();
      is_dense_ ? read_dense(line) : read_sparse(line);
    }
    for (std::vector<int>& ones : found_.ones) std::ranges::sort(ones);
    return std::move(found_);
  }

 private:
  void read_banner() {
    const Cell place = text_.all().substr(text_.original().find('%'));
    const std::string banner = lower_case(std::string(text_.original_line(place)));
    const Cells words = tokens_of(banner, kSpaces);
    if (words.size() != 5 || words[1] != "matrix" ||
        (words[2] != "array" && words[2] != "coordinate") ||
        (words[4] != "general" && words[4] != "symmetric") || words[3] == "complex")
      text_.fail(place,
                 "expected '%%MatrixMarket matrix', then array or coordinate, then integer, "
                 "real or pattern, and then general or symmetric");
    is_dense_ = words[2] == "array";
    has_values_ = words[3] != "pattern";
    is_symmetric_ = words[4] == "symmetric";
  }

  [[nodiscard]] Cells fields_of(Cell line, std::size_t count) const {
    Cells fields = tokens_of(line, kSpaces);
    if (fields.size() != count)
      text_.fail(line, fmt::format("this line has {} numbers, but needs {}", fields.size(), count));
    return fields;
  }

  [[nodiscard]] std::int64_t number_in(Cell field, std::int64_t most) const {
    const std::int64_t number = whole_number(field).value_or(0);
    if (number < 1 || number > most)
      text_.fail(field, fmt::format("{} is no number from 1 to {}", shown(field), most));
    return number;
  }

  [[nodiscard]] bool is_one(Cell field) const {
    const auto bit = bit_of(field);
    if (!bit) text_.fail(field, fmt::format("the entry {} is neither 0 nor 1", shown(field)));
    return *bit;
  }

  void set(std::int64_t row, std::int64_t column) {
    found_.ones[row].push_back(static_cast<int>(column));
    if (is_symmetric_ && row != column) found_.ones[column].push_back(static_cast<int>(row));
  }

  void read_dense(Cell line) {
    if (is_one(fields_of(line, 1)[0])) set(row_, column_);
    if (++row_ < height_) return;
    ++column_;
    row_ = is_symmetric_ ? column_ : 0;
  }

  void read_sparse(Cell line) {
    const Cells fields = fields_of(line, has_values_ ? 3 : 2);
    std::int64_t row = number_in(fields[0], height_) - 1;
    std::int64_t column = number_in(fields[1], width_) - 1;
    if (is_symmetric_ && row < column) std::swap(row, column);
    if (!given_.emplace(row, column).second) text_.fail(line, "this entry is given twice");
    if (!has_values_ || is_one(fields[2])) set(row, column);
  }

  const Text& text_;
  bool is_dense_ = false;
  bool has_values_ = false;
  bool is_symmetric_ = false;
  std::int64_t height_ = 0;
  std::int64_t width_ = 0;
  /// The place of the next entry of a dense matrix.
  std::int64_t row_ = 0;
  std::int64_t column_ = 0;
  std::set<std::pair<std::int64_t, std::int64_t>> given_;
  Incidence found_;
};

}  // namespace

bool is_matrix_market(std::string_view text) {
  const Cell content = trimmed(text);
  return content.starts_with('%') &&
         lower_case(std::string(trimmed(content, "% ").substr(0, 12))) == "matrixmarket";
}

Incidence read_matrix_market(const Text& text) { return MarketReader(text).read(); }

}  // namespace bpds::formats::matrix
