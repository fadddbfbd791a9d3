#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/util/stop_token.hpp"

/// A family of sets as rows of zeros and ones. Each row is an element, whose query is the
/// conjunction of the bits with a 1.
namespace bpds::formats {

struct MatrixOptions {
  /// The columns are the elements.
  bool is_transposed = false;
  /// Each row lists the points of a block. The points that occur are the columns.
  bool has_blocks = false;
  /// Names for the elements, in place of those in the text.
  std::vector<std::string> labels = {};
};

struct Family {
  int space = 0;
  Queries queries;
  /// Empty, or one for each element.
  std::vector<std::string> labels;
  /// The rows, the columns and what was skipped, in words.
  std::string reading;
};

/// Whether some line is a row of numbers, and the lines do not start as those of a model do.
bool looks_like_matrix(std::string_view text);

/// Throws InputError, which names the line, for any text that has more than one reading.
Family read_matrix(std::string_view text, const std::string& source, const MatrixOptions& options,
                   const StopToken& stop = {});

/// A label as messages show it. A number is in quotes, lest it pass for the element's position.
std::string printed_label(const std::string& label);

/// Under a title line. Throws InputError if a query is no conjunction of bits.
std::string matrix_text(const Problem& claim, const Queries& queries);

}  // namespace bpds::formats
