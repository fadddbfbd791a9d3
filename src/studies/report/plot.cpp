// Lays out the charts of a grid: a row for each panel, with its axes, and a legend above all.
#include "studies/report/plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "studies/report/charts.hpp"
#include "studies/report/drawing.hpp"
#include "studies/report/graphviz.hpp"
#include "studies/report/pgfplots.hpp"

namespace bpds::report {
namespace {

using Pen = Drawing::Pen;

constexpr double kWidth = 440;
constexpr double kHeight = 300;
constexpr double kLeft = 56;
constexpr double kRight = 14;
constexpr double kTop = 42;
constexpr double kBottom = 40;
constexpr double kLegendHeight = 26;
constexpr Pen kLowerPen{"#c2410c", 1.5, Pen::kDashed};
constexpr Pen kUpperPen{"#64748b", 1.5};
constexpr Pen kIntervalPen{"#93c5fd", 5};
constexpr Pen kExactPen{"#1d4ed8", 3.5, Pen::kFilled};
constexpr Pen kBandPen{"#e6f0fe", 0, Pen::kFilled};
constexpr Pen kRulePen{"#e5e7eb"};

std::string power_of_ten(int exponent) {
  constexpr std::array kRaised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  return exponent < 2 ? std::string("10").substr(0, exponent + 1)
                      : std::string("10") + kRaised.at(exponent);
}

struct Axis {
  bool is_logarithmic;
  /// On a logarithmic axis, as exponents of ten.
  double low = INFINITY;
  double high = -INFINITY;

  [[nodiscard]] double scaled(double value) const {
    return is_logarithmic ? std::log10(std::max(value, 1.0)) : value;
  }
  void cover(double value) {
    const double margin = is_logarithmic ? 0.2 : 0.5;
    low = std::min(low, scaled(value) - margin);
    high = std::max(high, scaled(value) + margin);
  }
  [[nodiscard]] double share(double value) const { return (scaled(value) - low) / (high - low); }
  /// Round values, with their labels.
  [[nodiscard]] std::map<double, std::string> ticks() const {
    std::int64_t step = 1;
    for (int turn = 0; (high - low) / static_cast<double>(step) > 12; ++turn)
      step = turn % 3 == 1 ? step * 5 / 2 : step * 2;
    std::map<double, std::string> ticks;
    for (auto tick = std::llround(std::ceil(low / static_cast<double>(step))) * step;
         static_cast<double>(tick) <= high; tick += step) {
      if (is_logarithmic) ticks.emplace(std::pow(10, tick), power_of_ten(static_cast<int>(tick)));
      if (!is_logarithmic) ticks.emplace(tick, std::to_string(tick));
    }
    return ticks;
  }
};

struct Frame {
  Axis across;
  Axis up;
  Drawing::Point corner = {0, 0};

  [[nodiscard]] double left() const { return corner.x + kLeft; }
  [[nodiscard]] double right() const { return corner.x + kWidth - kRight; }
  [[nodiscard]] double top() const { return corner.y + kTop; }
  [[nodiscard]] double bottom() const { return corner.y + kHeight - kBottom; }
  [[nodiscard]] double x(double universe) const {
    return std::lerp(left(), right(), across.share(universe));
  }
  [[nodiscard]] double y(double space) const { return std::lerp(bottom(), top(), up.share(space)); }
};

void draw_axes(const Frame& frame, Drawing& drawing) {
  using enum Drawing::Text::Anchor;
  drawing.texts.push_back(
      {{(frame.left() + frame.right()) / 2, frame.bottom() + 32}, kMiddle, "universe U"});
  drawing.texts.push_back({{frame.corner.x + 8, frame.top() - 8}, kStart, "least space s"});
  for (const auto& [value, label] : frame.across.ticks()) {
    const double x = frame.x(value);
    drawing.paths.push_back({{{x, frame.top()}, {x, frame.bottom()}}, kRulePen});
    drawing.texts.push_back({{x, frame.bottom() + 15}, kMiddle, label});
  }
  for (const auto& [value, label] : frame.up.ticks()) {
    const double y = frame.y(value);
    drawing.paths.push_back({{{frame.left(), y}, {frame.right(), y}}, kRulePen});
    drawing.texts.push_back({{frame.left() - 6, y + 4}, kEnd, label});
  }
}

void draw_columns(const std::vector<Column>& columns, const Frame& frame, Drawing& drawing) {
  Drawing::Path band{{}, kBandPen};
  Drawing::Path lower{{}, kLowerPen};
  Drawing::Path upper{{}, kUpperPen};
  std::vector<Drawing::Path> marks;
  for (const Column& column : columns) {
    const double x = frame.x(column.universe);
    if (column.lower_bound) lower.points.push_back({x, frame.y(*column.lower_bound)});
    if (column.upper_bound) upper.points.push_back({x, frame.y(*column.upper_bound)});
    // With no refutation, the bar runs off the bottom of the plot.
    const Drawing::Point least{x, column.least ? frame.y(*column.least) : frame.bottom()};
    const Drawing::Point most{x, frame.y(*column.most)};
    band.points.push_back(least);
    band.points.insert(band.points.begin(), most);
    marks.push_back(column.least == column.most ? Drawing::Path{{most}, kExactPen}
                                                : Drawing::Path{{least, most}, kIntervalPen});
  }
  if (frame.up.is_logarithmic) drawing.paths.push_back(band);
  draw_axes(frame, drawing);
  drawing.paths.insert(drawing.paths.end(), {lower, upper});
  drawing.paths.insert(drawing.paths.end(), marks.begin(), marks.end());
}

void draw_row(const ChartRow& row, Drawing& drawing) {
  Frame frame{{row.is_logarithmic}, {row.is_logarithmic}, {0, drawing.height}};
  for (const Chart& chart : row.charts) {
    for (const Column& column : chart.columns) {
      frame.across.cover(column.universe);
      for (const double space :
           {1.0 * *column.most, 1.0 * column.least.value_or(*column.most),
            column.lower_bound.value_or(*column.most), column.upper_bound.value_or(*column.most)})
        frame.up.cover(space);
    }
  }
  for (const auto& [title, columns] : row.charts) {
    const double middle = (frame.left() + frame.right()) / 2;
    drawing.texts.push_back({{middle, frame.corner.y + 18}, Drawing::Text::kMiddle, title, true});
    if (columns.empty()) {
      drawing.texts.push_back({{middle, frame.corner.y + kHeight / 2},
                               Drawing::Text::kMiddle,
                               "no scheme in this grid"});
    } else {
      draw_columns(columns, frame, drawing);
    }
    frame.corner.x += kWidth;
  }
  drawing.height += kHeight;
}

Drawing legend() {
  using enum Drawing::Text::Anchor;
  return {.width = 2 * kWidth,
          .height = kLegendHeight,
          .paths = {{{{52, 12}}, kExactPen},
                    {{{120, 6}, {120, 18}}, kIntervalPen},
                    {{{236, 12}, {260, 12}}, kUpperPen},
                    {{{476, 12}, {500, 12}}, kLowerPen}},
          .texts = {{{62, 16}, kStart, "exact"},
                    {{130, 16}, kStart, "proved interval"},
                    {{266, 16}, kStart, "upper bound (papers and bpds)"},
                    {{506, 16}, kStart, "lower bound (papers and bpds)"}}};
}

}  // namespace

std::string to_plot(std::span<const Panel> panels, formats::Format format, const StopToken& stop) {
  std::vector<ChartRow> rows(panels.size());
  std::ranges::transform(panels, rows.begin(), charts_of);
  if (format == formats::Format::kPgfplots) return to_pgfplots(rows);
  Drawing drawing = legend();
  for (const ChartRow& row : rows) draw_row(row, drawing);
  return format == formats::Format::kSvg ? to_svg(drawing) : run_dot(to_dot(drawing), "pdf", stop);
}

}  // namespace bpds::report
