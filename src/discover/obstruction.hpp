#pragma once

#include <cstdint>
#include <vector>

#include "discover/candidate.hpp"

namespace bpds::discover {

/// Some members and other elements, which share cells so that no memory answers them all. It rules
/// out every scheme that has such elements. docs/guide/discover.md gives an example.
struct Obstruction {
  static constexpr int kOwnCell = -1;
  /// For each table, the number of an element's cell, or kOwnCell if no other element need read it.
  using Cells = std::vector<int>;

  /// The members come first.
  std::vector<Cells> elements;
  int members = 0;
  /// If there are any, it rules out only these parts, and its cells are their kinds of cell. They
  /// have no case analysis, though a finer memory might serve them.
  Parts unproved = {};

  /// A pair is a member and another element.
  [[nodiscard]] int pairs() const {
    return members * (static_cast<int>(elements.size()) - members);
  }
  /// For each pair, whether sharing those cells makes the two equal in this part. It errs only
  /// towards true, and seldom.
  [[nodiscard]] std::vector<bool> joined_in(const Part& part) const;
  /// Whether each pair can differ in one of the parts.
  [[nodiscard]] bool occurs_in(const Parts& parts) const;
  /// For each pair, the least sets of tables that join it in a digit which they all see.
  [[nodiscard]] std::vector<std::vector<std::uint32_t>> paths() const;
};

}  // namespace bpds::discover
