#pragma once

#include <optional>
#include <string>
#include <vector>

#include "studies/report/panels.hpp"

namespace bpds::report {

/// What the grid and the bounds say about the least space for one universe.
struct Column {
  int universe;
  std::optional<int> least = {};
  std::optional<int> most = {};
  std::optional<double> lower_bound = {};
  std::optional<double> upper_bound = {};
};

/// For one model, class, n and q.
struct Chart {
  std::string title;
  /// Only the universes that have a scheme.
  std::vector<Column> columns;
};

/// The models of one panel, which share their axes.
struct ChartRow {
  std::vector<Chart> charts;
  /// If the universes span two powers of ten.
  bool is_logarithmic = false;
};

ChartRow charts_of(const Panel& panel);

}  // namespace bpds::report
