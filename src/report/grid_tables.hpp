#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/grid_file.hpp"

namespace bpds::report {

using Cells = std::vector<formats::GridCell>;

/// These four have one column for each s, or for each U if the best s is asked for.
std::string to_terminal(const Cells& cells);
std::string to_markdown(const Cells& cells);
/// Compiles alone, and also through \input.
std::string to_latex(const Cells& cells);
std::string to_html_tables(const Cells& cells);

/// These two have one line for each cell.
std::string to_csv(const Cells& cells);
std::string to_json_lines(const Cells& cells);

std::string escape_html(std::string_view text);

}  // namespace bpds::report
