#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "front/cli/grid_flags.hpp"
#include "front/cli/output.hpp"
#include "front/cli/shared_flags.hpp"
#include "front/cli/supervisor.hpp"
#include "front/entry/solving.hpp"
#include "studies/cluster/plan.hpp"
#include "studies/grid/export.hpp"
#include "studies/grid/table.hpp"
#include "studies/report/exponents.hpp"
#include "studies/report/page.hpp"
#include "studies/report/plot.hpp"
#include "support/backends/abandonable.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t kMostExportedBytes = 1'000'000;

int run_grid(const Arguments& arguments) {
  const std::vector<Question> questions = read_questions(arguments);
  const grid::CellLimits limits = read_cell_limits(arguments);
  std::optional<Supervisor> supervisor(std::in_place, arguments,
                                       arguments.seconds("--total-timeout"));
  const auto cells = entry::run_grid(questions, arguments.folder("--out"), limits,
                                     read_options(arguments, supervisor->stop()));
  supervisor.reset();
  return deliver_cells(cells, arguments);
}

using formats::Format;

const std::vector<OutputFormat> kReportFormats{
    {"table", Format::kText},        {"csv", Format::kCsv},     {"jsonl", Format::kJsonLines},
    {"markdown", Format::kMarkdown}, {"latex", Format::kLatex}, {"html", Format::kHtml},
    {"svg", Format::kSvg},           {"pdf", Format::kPdf},     {"pgfplots", Format::kPgfplots}};

bool is_plot(Format format) {
  return format == Format::kSvg || format == Format::kPdf || format == Format::kPgfplots;
}

Format read_report_format(const Arguments& arguments) {
  if (arguments.has("--json") && !arguments.has("--format")) return Format::kJsonLines;
  return read_output_format(arguments, kReportFormats, OddExtension::kIsRefused);
}

std::string render(const report::Tables& tables, Format format) {
  if (format == Format::kMarkdown) return report::to_markdown(tables);
  return format == Format::kLatex ? report::to_latex(tables) : report::to_terminal(tables);
}

std::string render(const formats::Grid& grid, const fs::path& folder, Format format,
                   const StopToken& stop) {
  if (format == Format::kHtml) return report::to_page(grid, folder, stop);
  if (is_plot(format)) return report::to_plot(report::panels_of(grid.cells), format, stop);
  if (format == Format::kCsv) return report::to_csv(grid.cells);
  if (format == Format::kJsonLines) return report::to_json_lines(grid.cells);
  return render(report::tables_of(grid.cells), format);
}

int report_exponents(const std::vector<fs::path>& models, const fs::path& folder, Format format,
                     const Arguments& arguments) {
  if (format == Format::kCsv || format == Format::kHtml || is_plot(format))
    throw InputError(folder.string() +
                     " holds models, whose exponents come as table, markdown, latex or jsonl");
  for (const char* key : {"--universe", "--space", "--export"}) {
    if (arguments.has(key)) arguments.fail(key, "this is for a grid, and the folder holds models");
  }
  const grid::Axes axes = read_axes(arguments);
  formats::OutputFile output(read_output_path(arguments), format, models);
  const report::Exponents exponents = supervised(arguments, [&](const entry::Options& options) {
    return report::Exponents(folder, models, axes[static_cast<int>(Parameter::kCapacity)],
                             axes[static_cast<int>(Parameter::kProbes)],
                             {options.stop, options.threads, arguments.has("--check")});
  });
  const auto& failures = exponents.failures();
  for (const report::ModelProof& failure : failures) print_to(stderr, "{}\n", failure.reason);
  if (!exponents.empty()) {
    output.write(format == Format::kJsonLines ? exponents.json_lines()
                                              : render(exponents.tables(), format));
    output.commit();
  }
  if (std::ranges::count(failures, Status::kInvalid, &report::ModelProof::status) > 0)
    return kInvalid;
  return failures.empty() ? kAnswered : kUnknown;
}

int report_grid(const fs::path& folder, Format format, const Arguments& arguments) {
  if (arguments.has("--check"))
    arguments.fail("--check", "this is for models; 'bpds check' checks a grid");
  const grid::Axes axes = read_axes(arguments);
  formats::OutputFile output(read_output_path(arguments), format, {folder / formats::kGridFile});
  // Neither the parser nor the bounds of a plot look at the stop token.
  const auto [grid, text] = supervised(arguments, [&](const entry::Options& options) {
    const auto work = [folder, format, axes, stop = options.stop] {
      formats::Grid selected = grid::read_table(folder, stop);
      std::erase_if(selected.cells, [&](const formats::GridCell& cell) {
        return !grid::is_selected(cell.question, axes);
      });
      if (selected.cells.empty()) throw InputError(folder.string() + " has no such cell");
      std::string rendered = render(selected, folder, format, stop);
      return std::pair(std::move(selected), std::move(rendered));
    };
    return backends::result_of_abandonable(work, options.stop);
  });
  if (const auto target = arguments.folder("--export"))
    grid::export_grid(grid, folder, *target, kMostExportedBytes);
  output.write(text);
  output.commit();
  return kAnswered;
}

int run_report(const Arguments& arguments) {
  const Format format = read_report_format(arguments);
  const fs::path folder = read_folder(arguments, "folder");
  if (!fs::exists(folder)) throw InputError("there is no folder " + folder.string());
  if (fs::exists(folder / cluster::kPlanFile) && !fs::exists(folder / formats::kGridFile))
    throw InputError(fmt::format("{0} holds jobs: 'bpds merge {0}' writes their grid to {1}",
                                 folder.string(), (folder / "grid").string()));
  if (!fs::exists(folder / formats::kGridFile)) {
    if (const auto models = report::models_in(folder); !models.empty())
      return report_exponents(models, folder, format, arguments);
  }
  return report_grid(folder, format, arguments);
}

}  // namespace

Command grid_command() {
  return {
      "grid", "Solve over ranges; leave out one of -U -n -s -q to get its best value in each cell",
      "bpds grid -n 1..3 -s 2..8 -q 2 --both --out table",
      grid_flags() +
          Flags{
              {"--out", Flag::kValue, "DIR",
               "Keep results and certificates in this folder, and go on from what it holds"},
              {"--total-timeout", Flag::kValue, "TIME", "Stop the whole run after this much time"},
              json_flag()},
      run_grid};
}

Command report_command() {
  return {
      "report", "Draw a grid as a table, a plot or a web page, or tabulate the exponents of models",
      "bpds report table -o table.html",
      Flags{{"folder", Flag::kValue, "DIR",
             "The folder that grid wrote, or one of linear models; -U, -n, -s and -q select cells"},
            {"--format", Flag::kValue, "FORMAT",
             "table, csv, jsonl, markdown, latex, html, svg, pdf or pgfplots "
             "(default: by the output's extension, or table)"},
            output_flag(),
            json_flag(),
            {"--export", Flag::kValue, "DIR",
             "Also copy the cells and their certificates here; a command stands in for any "
             "over 1 MB"},
            {"--check", Flag::kSwitch, "",
             "For models: also check the certificates that take long"}} +
          range_flags() + limit_flags() + Flags{thread_flags()[0]},
      run_report};
}

}  // namespace bpds::cli
