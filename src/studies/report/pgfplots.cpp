// Writes the charts of a plot for the LaTeX package pgfplots, with the numbers in plain sight.
#include "studies/report/pgfplots.hpp"

#include <optional>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "studies/report/latex.hpp"

namespace bpds::report {
namespace {

std::string axis_of(const Chart& chart, bool is_logarithmic) {
  const auto point = [](const Column& column, auto space) {
    return space ? fmt::format(" ({},{:.0f})", column.universe, 1.0 * *space) : "";
  };
  std::string lower_ends;
  std::string upper_ends;
  std::string bars;
  std::string dots;
  std::string lower_bounds;
  std::string upper_bounds;
  for (const Column& column : chart.columns) {
    const std::optional<int> least = column.least.value_or(is_logarithmic ? 1 : 0);
    lower_ends += point(column, least);
    upper_ends.insert(0, point(column, column.most));
    if (column.least == column.most) dots += point(column, least);
    if (column.least != column.most)
      bars += point(column, least) + point(column, column.most) + "\n\n";
    lower_bounds += point(column, column.lower_bound);
    upper_bounds += point(column, column.upper_bound);
  }
  const auto plot = [](const char* style, const std::string& points, const char* end = "") {
    return points.empty()
               ? ""
               : fmt::format("\\addplot[{}] coordinates {{{} }}{};\n", style, points, end);
  };
  return fmt::format(
      "\\begin{{tikzpicture}}\n\\begin{{axis}}[{}width=0.48\\linewidth, grid=major, grid "
      "style={{black!10}},\n"
      "  xlabel={{universe $U$}}, ylabel={{least space $s$}}, font=\\scriptsize, title={{{}}}]\n"
      "{}{}{}{}{}\\end{{axis}}\n\\end{{tikzpicture}}%\n",
      is_logarithmic ? "xmode=log, ymode=log, " : "", escape_latex(chart.title),
      plot("draw=none, fill=blue!10", is_logarithmic ? lower_ends + upper_ends : "", " -- cycle"),
      plot("dashed, red!70!black", lower_bounds), plot("black!60", upper_bounds),
      plot("blue!45, line width=2pt, empty line=jump", bars),
      plot("only marks, mark size=1.5pt, blue!80!black", dots));
}

}  // namespace

std::string to_pgfplots(const std::vector<ChartRow>& rows) {
  std::string body;
  for (const auto& [charts, is_logarithmic] : rows) {
    body += "\\par\\noindent\n";
    for (const Chart& chart : charts) {
      if (!chart.columns.empty()) body += axis_of(chart, is_logarithmic);
    }
  }
  return "% A plot for pgfplots. Bars are proved intervals, and dots are exact values. The band "
         "only joins them.\n"
         "% The dashed and the solid line are the lower and the upper bound of the papers and of "
         "bpds.\n" +
         standalone_latex("\\usepackage{pgfplots}\\pgfplotsset{compat=1.16}", body);
}

}  // namespace bpds::report
