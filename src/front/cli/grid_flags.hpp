#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "front/cli/command.hpp"
#include "studies/grid/questions.hpp"
#include "studies/grid/runner.hpp"

namespace bpds::cli {

/// -U, -n, -s and -q as lists.
Flags range_flags();
/// Those, with the model, the class, and the limits and engine for each cell.
Flags grid_flags();

/// Each list is in increasing order, and empty if it is left out.
grid::Axes read_axes(const Arguments& arguments);
std::vector<Question> read_questions(const Arguments& arguments);
grid::CellLimits read_cell_limits(const Arguments& arguments);
std::filesystem::path read_folder(const Arguments& arguments, const std::string& key);

/// Prints the cells as a table or as --json, and returns the exit status.
int deliver_cells(const std::vector<formats::GridCell>& cells, const Arguments& arguments);

}  // namespace bpds::cli
