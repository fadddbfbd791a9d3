#pragma once

#include <string>
#include <vector>

#include "studies/report/tables.hpp"
#include "trusted/formats/grid_file.hpp"

namespace bpds::report {

using Cells = std::vector<formats::GridCell>;

/// With one column for each s, or for each U if the best s is asked for.
Tables tables_of(const Cells& cells);

/// These two have one line for each cell.
std::string to_csv(const Cells& cells);
std::string to_json_lines(const Cells& cells);

}  // namespace bpds::report
