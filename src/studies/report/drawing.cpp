// Writes lines, dots and texts as SVG, and as the background of an empty graph for Graphviz.
#include "studies/report/drawing.hpp"

#include <array>
#include <string>

#include <fmt/format.h>

#include "studies/report/tables.hpp"

namespace bpds::report {
namespace {

constexpr int kFontSize = 12;
constexpr const char* kInk = "#1f2937";

}  // namespace

std::string to_svg(const Drawing& drawing) {
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"plot\" width=\"{0}\" height=\"{1}\" "
      "viewBox=\"0 0 {0} {1}\" font-family=\"sans-serif\" font-size=\"{2}\" fill=\"{3}\">\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
      drawing.width, drawing.height, kFontSize, kInk);
  for (const auto& [points, pen] : drawing.paths) {
    std::string list;
    for (const auto& [x, y] : points) list += fmt::format("{:.1f},{:.1f} ", x, y);
    if (pen.kind == Drawing::Pen::kFilled && points.size() == 1) {
      svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}"/>)", points[0].x,
                         points[0].y, pen.width, pen.colour);
    } else if (pen.kind == Drawing::Pen::kFilled) {
      svg += fmt::format(R"(<polygon points="{}" fill="{}"/>)", list, pen.colour);
    } else {
      svg += fmt::format(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="{}"{}/>)",
                         list, pen.colour, pen.width,
                         pen.kind == Drawing::Pen::kDashed ? R"( stroke-dasharray="5 3")" : "");
    }
    svg += '\n';
  }
  for (const auto& [baseline, anchor, words, is_bold] : drawing.texts) {
    svg += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n",
                       baseline.x, baseline.y, std::array{"start", "middle", "end"}.at(anchor),
                       is_bold ? R"( font-weight="bold")" : "", escape_html(words));
  }
  return svg + "</svg>\n";
}

// The operations are those of Graphviz's format xdot, in which y points up.
std::string to_dot(const Drawing& drawing) {
  const auto with_length = [](const std::string& text) {
    return fmt::format("{} -{}", text.size(), text);
  };
  // Graphviz takes no long string, but joins short ones.
  const auto place = [&](Drawing::Point point) {
    return fmt::format(R"({:.1f} {:.1f} " + ")", point.x, drawing.height - point.y);
  };
  std::string operations;
  for (const auto& [points, pen] : drawing.paths) {
    const bool is_filled = pen.kind == Drawing::Pen::kFilled;
    if (!is_filled && points.size() < 2) continue;
    operations +=
        fmt::format("c {0} C {0} S {1} S {2} ", with_length(pen.colour),
                    with_length(pen.kind == Drawing::Pen::kDashed ? "dashed" : "solid"),
                    with_length(fmt::format("setlinewidth({})", is_filled ? 0 : pen.width)));
    if (points.size() == 1) {
      operations += fmt::format("E {0}{1} {1} ", place(points[0]), pen.width);
      continue;
    }
    operations += fmt::format("{} {} ", is_filled ? 'P' : 'L', points.size());
    for (const Drawing::Point& point : points) operations += place(point);
  }
  for (const auto& [baseline, anchor, words, is_bold] : drawing.texts) {
    operations += fmt::format("c {} F {} {} T {}{} 0 {} ", with_length(kInk), kFontSize,
                              with_length(is_bold ? "Helvetica-Bold" : "Helvetica"),
                              place(baseline), anchor - 1, with_length(words));
  }
  return fmt::format(
      "graph plot {{\n  layout=nop2; notranslate=true; pad=0; margin=0; _background=\"{}\";\n"
      "  node [shape=point, style=invis, width=0];\n  low [pos=\"0,0\"]; high "
      "[pos=\"{},{}\"];\n}}\n",
      operations, drawing.width, drawing.height);
}

}  // namespace bpds::report
