// Reads a matrix as people and their tools write one. There is one rule: a line that might hold
// data is never skipped or guessed at. It is read in the only way that it can be, or it is an
// error.
#include "support/matrix/matrix.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/matrix/text.hpp"
#include "support/problem/queries.hpp"
#include "support/util/counted.hpp"
#include "support/util/limits.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::formats {
namespace {

matrix::Incidence incidence_in(matrix::Text& text, bool has_blocks) {
  if (matrix::is_matrix_market(text.original())) {
    if (has_blocks) text.fail(text.all(), "this is a Matrix Market file, so leave out --blocks");
    return matrix::read_matrix_market(text);
  }
  matrix::Rows rows = matrix::rows_of(text);
  if (has_blocks) return matrix::read_blocks(text, std::move(rows));
  if (matrix::are_blocks(rows))
    text.fail(rows.back().place,
              "the rows look like blocks, not like zeros and ones; to read each "
              "as a list of points, add --blocks");
  return matrix::read_entries(text, std::move(rows));
}

matrix::Incidence transposed(matrix::Incidence incidence) {
  std::vector<std::vector<int>> ones(incidence.columns);
  for (std::size_t row = 0; row < incidence.ones.size(); ++row) {
    for (const int column : incidence.ones[row]) ones[column].push_back(static_cast<int>(row));
  }
  incidence.columns = std::exchange(incidence.ones, std::move(ones)).size();
  std::swap(incidence.row_labels, incidence.column_labels);
  return incidence;
}

/// Such as "line 1" or "lines 1-3, 9".
std::string line_ranges(const std::set<std::size_t>& lines) {
  std::vector<std::string> ranges;
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    const std::size_t first = *line;
    while (lines.contains(*line + 1)) ++line;
    ranges.push_back(first == *line ? std::to_string(first) : fmt::format("{}-{}", first, *line));
  }
  return fmt::format("line{} {}", lines.size() == 1 ? "" : "s", fmt::join(ranges, ", "));
}

std::string reading_of(const matrix::Incidence& incidence, const matrix::Text& text,
                       const MatrixOptions& options) {
  const char* row = options.has_blocks ? "block" : "row";
  const char* column = options.has_blocks ? "point" : "column";
  std::vector<std::string> parts{
      fmt::format("{}{} and {}, with an element for each {}", counted(incidence.ones.size(), row),
                  incidence.row_labels.empty() ? "" : " with labels",
                  counted(incidence.columns, column), options.is_transposed ? column : row)};
  parts.insert(parts.end(), incidence.remarks.begin(), incidence.remarks.end());
  if (!text.skipped().empty()) parts.push_back("skipped " + line_ranges(text.skipped()));
  if (incidence.ones.size() < incidence.columns && !options.is_transposed)
    parts.push_back(fmt::format("--transpose takes the {}s as the elements", column));
  return fmt::format("{}", fmt::join(parts, "; "));
}

/// None if the labels say no more than the numbers of the elements, or do not tell them apart.
std::vector<std::string> useful_labels(std::vector<std::string> labels) {
  std::size_t next = 0;
  if (std::ranges::all_of(
          labels, [&](const std::string& label) { return label == std::to_string(next++); }) ||
      std::set(labels.begin(), labels.end()).size() < labels.size())
    return {};

  return labels;
}

}  // namespace

bool looks_like_matrix(std::string_view text) {
  if (matrix::is_matrix_market(text)) return true;
  constexpr std::array<std::string_view, 9> kKeywords{
      "universe ", "capacity ", "probes ", "table ", "query ", "param ", "let ", "hole ", "store "};
  std::set<std::string_view> keywords;
  bool has_row = false;
  for (const matrix::Cell whole : matrix::tokens_of(text, "\n")) {
    const matrix::Cell line = matrix::trimmed(whole);
    const auto* keyword = std::ranges::find_if(
        kKeywords, [&](std::string_view word) { return line.starts_with(word); });
    if (keyword != kKeywords.end()) keywords.insert(*keyword);
    if (has_row || keyword != kKeywords.end() || line.starts_with("# ")) continue;
    const matrix::Cells tokens = matrix::tokens_of(line);
    const auto entries = std::ranges::count_if(tokens, matrix::is_entry);
    has_row =
        entries > 1 || (entries == 1 && tokens.size() <= 2 && matrix::is_entry(tokens.back()));
  }
  return has_row && keywords.size() < 2;
}

Family read_matrix(std::string_view text, const std::string& source, const MatrixOptions& options,
                   const StopToken& stop) {
  matrix::Text read(text, source, stop);
  matrix::Incidence incidence = incidence_in(read, options.has_blocks);
  std::string reading = reading_of(incidence, read, options);
  if (options.is_transposed) incidence = transposed(std::move(incidence));
  if (incidence.ones.empty() || incidence.columns == 0)
    throw InputError(source + ": the matrix has no entries");
  if (!options.labels.empty() && options.labels.size() != incidence.ones.size())
    throw InputError(fmt::format("{}: there are {} labels for {} elements", source,
                                 options.labels.size(), incidence.ones.size()));
  Family family{static_cast<int>(incidence.columns),
                {},
                useful_labels(options.labels.empty() ? incidence.row_labels : options.labels),
                std::move(reading)};
  for (const std::vector<int>& bits : incidence.ones) {
    stop.throw_if_requested();
    if (bits.size() > limits::kTreeDepth)
      throw TooLarge(fmt::format("{}: element {} has {} ones, past the limit of {}", source,
                                 family.queries.size(), bits.size(), limits::kTreeDepth));
    family.queries.push_back(conjunction_query(bits));
  }
  return family;
}

std::string printed_label(const std::string& label) {
  return label.empty() || matrix::is_number(label) ? fmt::format("\"{}\"", label) : label;
}

std::string matrix_text(const Problem& claim, const Queries& queries) {
  if (static_cast<double>(claim.universe) * claim.space > limits::kModelBytes)
    throw TooLarge(fmt::format("as a matrix, the scheme is past the limit of {} MB",
                               limits::kModelBytes >> 20));
  std::string text =
      fmt::format("# A scheme for {}, with a row for each element and a column for each bit.\n",
                  to_string(claim));
  for (std::size_t element = 0; element < queries.size(); ++element) {
    const Query& query = queries[element];
    std::string row(claim.space, '0');
    int name = query.root;
    for (; name >= Query::kFirstNode && query.node(name).zero == Query::kFalse;
         name = query.node(name).one)
      row[query.node(name).probe] = '1';
    if (name != Query::kTrue)
      throw InputError(
          fmt::format("a matrix holds only conjunctions of bits, and the query of element {} is "
                      "none; solve finds such schemes with --decoders and",
                      element));
    text += row + '\n';
  }
  return text;
}

}  // namespace bpds::formats
