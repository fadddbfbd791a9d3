#pragma once

#include <string>
#include <vector>

#include "trusted/util/stop_token.hpp"

namespace bpds::report {

/// A drawing, in points from the top left. Labels are plain text, and every format keeps them so.
struct Picture {
  enum Shape { kElement, kBit, kAnswer, kEdgeLabel };
  /// The part that something has in a conflict.
  enum Mark { kPlain, kMember, kOutsider, kBystander };
  struct Node {
    std::string label;
    Shape shape;
    double x = 0;
    double y = 0;
    Mark mark = kPlain;

    [[nodiscard]] double width() const;
    [[nodiscard]] double height() const { return shape == kEdgeLabel ? 9 : 16; }
  };
  struct Edge {
    std::size_t from;
    std::size_t to;
    bool dashed = false;
    Mark mark = kPlain;
    /// From the right end of one node to the left end of the other, so that it passes no third.
    bool between_columns = false;
  };
  struct Box {
    double left = 0;
    double top = 0;
    double width = 0;
    double height = 0;
  };

  std::size_t add(Node node) {
    nodes.push_back(std::move(node));
    return nodes.size() - 1;
  }
  [[nodiscard]] Box box() const;

  std::vector<std::string> caption = {};
  std::vector<Node> nodes = {};
  std::vector<Edge> edges = {};
};

/// Sets panels side by side in rows, so that the whole has about the shape of a page.
Picture arranged(const std::vector<Picture>& panels);

std::string to_dot(const Picture& picture);
/// As svg, pdf or png. It runs Graphviz's dot program, and throws InputError if that fails.
std::string to_image(const Picture& picture, const std::string& format, const StopToken& stop = {});
/// It is scaled down, if need be, to that share of the width and height of an article's text.
std::string tikz_environment(const Picture& picture, double page_share);
/// A file that compiles alone, and fits a page.
std::string to_tikz(const Picture& picture);

}  // namespace bpds::report
