#include "studies/grid/table.hpp"

#include <fmt/format.h>

#include "support/util/journal.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::grid {

formats::Grid read_table(const std::filesystem::path& folder, const StopToken& stop) {
  formats::Grid grid = formats::read_grid(folder);
  for (formats::GridCell& cell : grid.cells) {
    const auto& [problem, parameter] = cell.question;
    if (parameter != Parameter::kUniverse || problem.capacity == 0 ||
        cell.conclusion != Conclusion{Verdict::kExists, limits::kParameter})
      continue;
    cell.conclusion.verdict = Verdict::kUnknown;
    journal::remark(stop, fmt::format("note: the cell {} says that every U has a scheme, but only "
                                      "U = {} is shown to have one; "
                                      "running the grid again corrects its table",
                                      to_string(cell.question), limits::kParameter));
  }
  return grid;
}

}  // namespace bpds::grid
