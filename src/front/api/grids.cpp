#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

#include "front/api/bridge.hpp"
#include "front/entry/solving.hpp"
#include "studies/grid/table.hpp"
#include "studies/report/grid_tables.hpp"
#include "studies/report/plot.hpp"

namespace bpds::api {
namespace {

std::vector<Cell> outward_cells(const std::vector<formats::GridCell>& cells) {
  std::vector<Cell> outer;
  for (const formats::GridCell& cell : cells) {
    const auto& [problem, parameter] = cell.question;
    outer.push_back({outward(problem), parameter, cell.conclusion.verdict, cell.conclusion.lower,
                     cell.conclusion.upper, cell.scheme, cell.refutation});
  }
  return outer;
}

report::Cells inward_cells(const std::vector<Cell>& cells) {
  report::Cells inner;
  for (const Cell& cell : cells)
    inner.push_back({{inward(cell.problem), cell.parameter},
                     {cell.verdict, cell.lower, cell.upper},
                     cell.scheme,
                     cell.refutation});
  return inner;
}

}  // namespace

std::vector<Cell> run_grid(const Grid& asked, const std::filesystem::path& folder,
                           const Options& options) {
  return supervised(options, [&](const entry::Options& inner) {
    using enum entry::Adaptivity;
    if (!(asked.cell_seconds > 0)) throw Error("cell_seconds: expected a number above 0");
    const auto questions =
        entry::grid_questions({asked.universes, asked.capacities, asked.spaces, asked.probes},
                              asked.both       ? kBoth
                              : asked.adaptive ? kAdaptive
                                               : kNonAdaptive,
                              entry::decoder_classes_from(asked.decoders));
    return outward_cells(entry::run_grid(questions, folder, {asked.cell_seconds}, inner));
  });
}

std::vector<Cell> read_grid(const std::filesystem::path& folder) {
  return with_public_errors([&] { return outward_cells(grid::read_table(folder).cells); });
}

std::string grid_table(const std::vector<Cell>& cells, bool as_html) {
  return with_public_errors([&] {
    const report::Tables tables = report::tables_of(inward_cells(cells));
    return as_html ? report::to_html_tables(tables) : report::to_terminal(tables);
  });
}

std::string grid_plot(const std::vector<Cell>& cells, const std::string& format) {
  return with_public_errors([&] {
    using enum formats::Format;
    for (const formats::Format offered : {kSvg, kPdf, kPgfplots}) {
      if (format == formats::name_of(offered))
        return report::to_plot(report::panels_of(inward_cells(cells)), offered);
    }
    throw Error("format: expected svg, pdf or pgfplots, but got '" + format + "'");
  });
}

}  // namespace bpds::api
