#pragma once

#include <array>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "studies/report/grid_tables.hpp"

namespace bpds::report {

/// The verdicts for one class, n and q, over U and s.
struct Panel {
  struct Square {
    Verdict verdict;
    /// The certificate that it rests on. Empty if it is unknown.
    std::string certificate;
  };

  /// Its universe, space and model mean nothing.
  Problem kind;
  /// By (U, s): non-adaptive first, and then adaptive.
  std::array<std::map<std::pair<int, int>, Square>, 2> squares = {};
  std::set<int> universes = {};
  std::set<int> spaces = {};

  /// For example "n = 2, q = 3".
  [[nodiscard]] std::string title() const;
};

/// A cell that asks for a best value gives a square for each value near the ends of the intervals.
std::vector<Panel> panels_of(const Cells& cells);

}  // namespace bpds::report
