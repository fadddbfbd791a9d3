#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "studies/report/text_table.hpp"

namespace bpds::report {

struct CaptionedTable {
  std::string caption;
  /// The first row is the heading.
  Rows rows;
};

using Tables = std::vector<CaptionedTable>;

std::string to_terminal(const Tables& tables);
std::string to_markdown(const Tables& tables);
/// Compiles alone, and also through \input.
std::string to_latex(const Tables& tables);
std::string to_html_tables(const Tables& tables);

std::string escape_html(std::string_view text);

}  // namespace bpds::report
