#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bpds::report {

/// A directed graph to draw. Labels are plain text, and every format keeps them so.
struct Picture {
  enum Shape { kElement, kBit, kAnswer };
  struct Node {
    std::string label;
    Shape shape;
  };
  struct Edge {
    std::size_t from;
    std::size_t to;
    bool dashed = false;
  };

  std::string caption;
  std::vector<Node> nodes = {};
  std::vector<Edge> edges = {};
};

std::string to_dot(const Picture& picture);
/// These two run Graphviz's dot program for the layout, and throw InputError if that fails.
std::string to_svg(const Picture& picture);
std::string to_tikz(const Picture& picture);

std::string escape_latex(std::string_view text);

}  // namespace bpds::report
