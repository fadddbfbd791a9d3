// Plots a grid's least space against the universe, between the bounds that `bounds` gives.
#include "studies/report/plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "studies/theorems/bounds.hpp"
#include "support/util/limits.hpp"

namespace bpds::report {
namespace {

constexpr double kWidth = 440;
constexpr double kHeight = 290;
constexpr double kLeft = 46;
constexpr double kRight = 14;
constexpr double kTop = 28;
constexpr double kBottom = 40;
constexpr double kLegendHeight = 26;
constexpr const char* kLowerStyle =
    R"(fill="none" stroke="#c2410c" stroke-width="1.5" stroke-dasharray="5 3")";
constexpr const char* kUpperStyle = R"(fill="none" stroke="#64748b" stroke-width="1.5")";
constexpr const char* kIntervalStyle =
    R"(stroke="#93c5fd" stroke-width="5" stroke-linecap="round")";
constexpr const char* kExactStyle = R"(r="3.5" fill="#1d4ed8")";

/// What the grid and the bounds say about the least space for one universe.
struct Column {
  int universe;
  std::optional<int> least = {};
  std::optional<int> most = {};
  std::optional<double> lower_bound = {};
  std::optional<double> upper_bound = {};
};

std::vector<Column> columns_of(const Panel& panel, bool adaptive) {
  std::map<int, Column> by_universe;
  for (const auto& [place, square] : panel.squares.at(adaptive ? 1 : 0)) {
    Column& column = by_universe.try_emplace(place.first, Column{place.first}).first->second;
    if (square.verdict == Verdict::kImpossible) column.least = place.second + 1;
    if (square.verdict == Verdict::kExists && !column.most) column.most = place.second;
    if (column.most == 0) column.least = 0;
  }
  std::vector<Column> columns;
  for (auto& [universe, column] : by_universe) {
    if (!column.most) continue;
    const Problem& kind = panel.kind;
    if (universe > 0 && kind.capacity > 0 && kind.probes > 0 &&
        kind.probes <= limits::kBoundsProbes && kind.capacity <= limits::kCountingCapacity) {
      const auto bounds =
          theorems::published_bounds({universe, std::min(kind.capacity, universe),
                                      static_cast<unsigned long>(kind.probes), adaptive});
      column.lower_bound = theorems::best_bound(bounds, true).get_d();
      // Their schemes use any decoders that they like.
      if (kind.decoders == Decoders{})
        column.upper_bound = theorems::best_bound(bounds, false).get_d();
    }
    columns.push_back(column);
  }
  return columns;
}

/// From `low` to `high`, with round steps between the ticks.
struct Axis {
  double low = INFINITY;
  double high = -INFINITY;

  void cover(double value) {
    low = std::min(low, value - 0.5);
    high = std::max(high, value + 0.5);
  }
  [[nodiscard]] double share(double value) const { return (value - low) / (high - low); }
  [[nodiscard]] std::vector<std::int64_t> ticks() const {
    std::int64_t step = 1;
    for (int turn = 0; (high - low) / static_cast<double>(step) > 12; ++turn)
      step = turn % 3 == 1 ? step * 5 / 2 : step * 2;
    std::vector<std::int64_t> ticks;
    for (auto tick = std::llround(std::ceil(low / static_cast<double>(step))) * step;
         static_cast<double>(tick) <= high; tick += step)
      ticks.push_back(tick);
    return ticks;
  }
};

struct Frame {
  Axis across;
  Axis up;

  [[nodiscard]] double x(double universe) const {
    return kLeft + across.share(universe) * (kWidth - kLeft - kRight);
  }
  [[nodiscard]] double y(double space) const {
    return kHeight - kBottom - up.share(space) * (kHeight - kTop - kBottom);
  }
};

std::string label(double x, double y, std::string_view anchor, std::string_view text) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor,
                     escape_html(text));
}

std::string line(double x1, double y1, double x2, double y2, std::string_view style) {
  return fmt::format(R"(<line x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" {}/>)", x1, y1, x2,
                     y2, style);
}

std::string dot(double x, double y) {
  return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" {}/>)", x, y, kExactStyle);
}

std::string draw_axes(const Frame& frame) {
  constexpr const char* kRule = R"(stroke="#e5e7eb")";
  std::string svg = label((kWidth + kLeft) / 2, kHeight - 8, "middle", "universe U") +
                    fmt::format(R"svg(<g transform="translate(14 {}) rotate(-90)">{}</g>)svg",
                                kHeight / 2, label(0, 0, "middle", "least space s"));
  for (const std::int64_t tick : frame.across.ticks()) {
    const double x = frame.x(static_cast<double>(tick));
    svg += line(x, kTop, x, kHeight - kBottom, kRule) +
           label(x, kHeight - kBottom + 14, "middle", std::to_string(tick));
  }
  for (const std::int64_t tick : frame.up.ticks()) {
    const double y = frame.y(static_cast<double>(tick));
    svg += line(kLeft, y, kWidth - kRight, y, kRule) +
           label(kLeft - 6, y + 4, "end", std::to_string(tick));
  }
  return svg + "\n";
}

std::string draw_columns(const std::vector<Column>& columns, const Frame& frame) {
  std::string lower;
  std::string upper;
  std::string marks;
  for (const Column& column : columns) {
    const double x = frame.x(column.universe);
    if (column.lower_bound) lower += fmt::format("{:.1f},{:.1f} ", x, frame.y(*column.lower_bound));
    if (column.upper_bound) upper += fmt::format("{:.1f},{:.1f} ", x, frame.y(*column.upper_bound));
    // With no refutation, the bar runs off the bottom of the plot.
    const double least = column.least ? *column.least : frame.up.low;
    marks += column.least == column.most
                 ? dot(x, frame.y(least))
                 : line(x, frame.y(least), x, frame.y(*column.most), kIntervalStyle);
  }
  return fmt::format("<polyline points=\"{}\" {}/><polyline points=\"{}\" {}/>\n{}\n", lower,
                     kLowerStyle, upper, kUpperStyle, marks);
}

std::string draw_panel(const Panel& panel, double top) {
  const std::array models{columns_of(panel, false), columns_of(panel, true)};
  Frame frame;
  for (const auto& columns : models) {
    for (const Column& column : columns) {
      frame.across.cover(column.universe);
      for (const double space :
           {1.0 * *column.most, 1.0 * column.least.value_or(*column.most),
            column.lower_bound.value_or(*column.most), column.upper_bound.value_or(*column.most)})
        frame.up.cover(space);
    }
  }
  std::string svg;
  double left = 0;
  for (const int model : {0, 1}) {
    if (panel.squares.at(model).empty()) continue;
    const std::string title =
        label((kWidth + kLeft) / 2, 18, "middle",
              fmt::format("{}, {}", model == 1 ? "adaptive" : "non-adaptive", panel.title()));
    const std::string body =
        models.at(model).empty()
            ? label(kWidth / 2, kHeight / 2, "middle", "no scheme in this grid")
            : draw_axes(frame) + draw_columns(models.at(model), frame);
    svg += fmt::format("<g transform=\"translate({} {})\"><g font-weight=\"bold\">{}</g>\n{}</g>\n",
                       left, top, title, body);
    left += kWidth;
  }
  return svg;
}

std::string legend() {
  return dot(kLeft + 6, 12) + label(kLeft + 16, 16, "start", "exact") +
         line(120, 6, 120, 18, kIntervalStyle) + label(130, 16, "start", "proved interval") +
         line(236, 12, 260, 12, kUpperStyle) +
         label(266, 16, "start", "upper bound (papers and bpds)") +
         line(466, 12, 490, 12, kLowerStyle) +
         label(496, 16, "start", "lower bound (papers and bpds)");
}

}  // namespace

std::string to_plot(std::span<const Panel> panels) {
  std::string body;
  double top = kLegendHeight;
  for (const Panel& panel : panels) {
    body += draw_panel(panel, top);
    top += kHeight;
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"plot\" width=\"{0}\" height=\"{1}\" "
      "viewBox=\"0 0 {0} {1}\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#1f2937\">\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>{2}\n{3}</svg>\n",
      2 * kWidth, top, legend(), body);
}

}  // namespace bpds::report
