#pragma once
#include <string>
#include <vector>

namespace bpds::report {

/// In points from the top left. Paths are painted first, in their order, and texts last.
struct Drawing {
  struct Point {
    double x;
    double y;
  };
  struct Pen {
    enum Kind { kSolid, kDashed, kFilled };

    const char* colour;
    double width = 1;
    Kind kind = kSolid;
  };
  /// A filled one of a single point is a dot, with the pen's width as its radius.
  struct Path {
    std::vector<Point> points;
    Pen pen;
  };
  struct Text {
    enum Anchor { kStart, kMiddle, kEnd };

    Point baseline;
    Anchor anchor;
    /// With no quote and no backslash.
    std::string words;
    bool is_bold = false;
  };

  double width = 0;
  double height = 0;
  std::vector<Path> paths = {};
  std::vector<Text> texts = {};
};

std::string to_svg(const Drawing& drawing);
std::string to_dot(const Drawing& drawing);

}  // namespace bpds::report
