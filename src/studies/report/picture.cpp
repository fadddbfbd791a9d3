// Arranges pictures, and writes them as DOT and as TikZ.
#include "studies/report/picture.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "studies/report/graphviz.hpp"
#include "studies/report/latex.hpp"

namespace bpds::report {
namespace {

/// The width and height of an article's text, in points, with a little to spare.
constexpr double kTextWidth = 340;
constexpr double kTextHeight = 520;

}  // namespace

double Picture::Node::width() const {
  const auto letters = static_cast<double>(label.size());
  return shape == kEdgeLabel ? 3.7 * letters + 2
                             : std::max(5.0 * letters + (shape == kAnswer ? 2 : 9), 16.0);
}

Picture::Box Picture::box() const {
  if (nodes.empty()) return {};
  Box low{HUGE_VAL, HUGE_VAL};
  double right = -HUGE_VAL;
  double bottom = -HUGE_VAL;
  for (const Node& node : nodes) {
    low = {std::min(low.left, node.x - node.width() / 2),
           std::min(low.top, node.y - node.height() / 2)};
    right = std::max(right, node.x + node.width() / 2);
    bottom = std::max(bottom, node.y + node.height() / 2);
  }
  return {low.left, low.top, right - low.left, bottom - low.top};
}

Picture arranged(const std::vector<Picture>& panels) {
  constexpr double kGap = 16;
  std::vector<Picture::Box> boxes(panels.size());
  std::ranges::transform(panels, boxes.begin(), &Picture::box);
  // Each panel's top left corner, and then the bottom right one of the whole.
  const auto corners_within = [&](double width) {
    std::vector<std::pair<double, double>> corners;
    double x = 0;
    double y = 0;
    std::pair<double, double> end;
    for (const Picture::Box& box : boxes) {
      if (x > 0 && x + box.width > width) {
        x = 0;
        y = end.second + kGap;
      }
      corners.emplace_back(x, y);
      end = {std::max(end.first, x + box.width), std::max(end.second, y + box.height)};
      x += box.width + kGap;
    }
    corners.push_back(end);
    return corners;
  };
  double width = kTextWidth;
  while (corners_within(width).back().second > width * kTextHeight / kTextWidth) width *= 1.05;
  const auto corners = corners_within(width);
  Picture whole;
  for (std::size_t at = 0; at < panels.size(); ++at) {
    for (Picture::Edge edge : panels[at].edges) {
      edge.from += whole.nodes.size();
      edge.to += whole.nodes.size();
      whole.edges.push_back(edge);
    }
    for (Picture::Node node : panels[at].nodes) {
      node.x += corners[at].first - boxes[at].left;
      node.y += corners[at].second - boxes[at].top;
      whole.add(node);
    }
  }
  return whole;
}

std::string to_image(const Picture& picture, const std::string& format, const StopToken& stop) {
  return run_dot(to_dot(picture), format, stop);
}

std::string to_dot(const Picture& picture) {
  constexpr std::array kShapes{R"(shape=ellipse, fillcolor="#dbeafe")",
                               R"(shape=box, style="rounded,filled")", "shape=none",
                               "shape=none, fontsize=6"};
  constexpr std::array kColours{"black", "#1d4ed8", "#c2410c", "#b8b8b8"};
  std::string text = "digraph scheme {\n  label=\"\\n";
  for (const std::string& line : picture.caption) text += escaped_for_dot(line) + "\\n";
  text +=
      "\";\n  layout=nop2; splines=line; outputorder=edgesfirst; fontname=\"Helvetica\"; "
      "fontsize=8;\n"
      "  node [fontname=\"Helvetica\", fontsize=8, fixedsize=shape, style=filled, fillcolor=white, "
      "penwidth=0.6, margin=0];\n"
      "  edge [arrowsize=0.45];\n";
  constexpr double kPointsPerInch = 72;
  for (std::size_t index = 0; index < picture.nodes.size(); ++index) {
    const Picture::Node& node = picture.nodes[index];
    text += fmt::format(
        "  n{0} [label=\"{1}\", pos=\"{2:.1f},{3:.1f}\", width={4:.3f}, height={5:.3f}, "
        "color=\"{6}\", fontcolor=\"{6}\", {7}];\n",
        index, escaped_for_dot(node.label), node.x, -node.y, node.width() / kPointsPerInch,
        node.height() / kPointsPerInch, kColours.at(node.mark), kShapes.at(node.shape));
  }
  for (const auto& [from, to, dashed, mark, between_columns] : picture.edges) {
    text +=
        fmt::format("  n{}{} -> n{}{} [color=\"{}\", penwidth={}{}];\n", from,
                    between_columns ? ":e" : "", to, between_columns ? ":w" : "", kColours.at(mark),
                    mark == Picture::kMember     ? 2
                    : mark == Picture::kOutsider ? 1.2
                                                 : 0.5,
                    dashed ? ", style=dashed" : "");
  }
  return text + "}\n";
}

std::string tikz_environment(const Picture& picture, double page_share) {
  constexpr std::array kShapes{"element", "bit", "answer", "edge label text"};
  constexpr std::array kMarks{"", ", member", ", outsider", ", bystander"};
  const Picture::Box box = picture.box();
  const double scale = std::min({1.0, page_share * kTextWidth / std::max(box.width, 1.0),
                                 page_share * kTextHeight / std::max(box.height, 1.0)});
  std::string text;
  for (const std::string& line : picture.caption) text += "% " + line + "\n";
  text += fmt::format(
      R"(\noindent\begin{{tikzpicture}}[x=1pt, y=-1pt, >=stealth, font=\footnotesize, inner sep=2.5pt,
    every node/.style={{scale={0:.3f}}}, line width={1:.2f}pt,
    element/.style={{draw, rounded corners={2:.2f}pt, fill=blue!10, minimum size=13pt}},
    bit/.style={{draw, rounded corners={3:.2f}pt, fill=white}}, answer/.style={{}},
    edge label text/.style={{fill=white, font=\tiny, inner sep=0.5pt}}, bystander/.style={{color=black!30}},
    member/.style={{draw=blue!80!black, text=blue!80!black, line width={4:.2f}pt}},
    outsider/.style={{draw=red!70!black, text=red!70!black, line width={5:.2f}pt}}]
)",
      scale, 0.4 * scale, 6 * scale, 2 * scale, 1.6 * scale, 0.9 * scale);
  const auto add_nodes = [&](bool edge_labels) {
    for (std::size_t index = 0; index < picture.nodes.size(); ++index) {
      const Picture::Node& node = picture.nodes[index];
      if ((node.shape == Picture::kEdgeLabel) != edge_labels) continue;
      text += fmt::format(
          "  \\node[{}{}{}] (n{}) at ({:.1f}, {:.1f}) {{{}}};\n", kShapes.at(node.shape),
          kMarks.at(node.mark), edge_labels ? ", draw=none" : "", index,
          scale * (node.x - box.left), scale * (node.y - box.top),
          node.shape == Picture::kAnswer ? escape_latex(node.label) : in_math_mode(node.label));
    }
  };
  add_nodes(false);
  for (const auto& [from, to, dashed, mark, between_columns] : picture.edges)
    text += fmt::format("  \\draw[->{}{}] (n{}{}) -- (n{}{});\n", dashed ? ", dashed" : "",
                        kMarks.at(mark), from, between_columns ? ".east" : "", to,
                        between_columns ? ".west" : "");
  add_nodes(true);
  return text + "\\end{tikzpicture}\n";
}

std::string to_tikz(const Picture& picture) {
  return standalone_latex("\\usepackage{tikz}", tikz_environment(picture, 1));
}

}  // namespace bpds::report
