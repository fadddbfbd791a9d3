#pragma once

#include <compare>
#include <string>
#include <vector>

#include "trusted/problem/linear_scheme.hpp"

namespace bpds::discover {

/// A part's coordinates, and the forms of which a table may see one. A digit has one of each.
struct Geometry {
  int dimension = 1;
  int directions = 1;

  /// The coordinates come first. Any `dimension` of the forms are independent.
  [[nodiscard]] std::vector<std::vector<Int>> forms() const;
  /// What a table can see of such a part, in the letters of Part: nothing, all, and each direction.
  [[nodiscard]] std::string views() const;
  auto operator<=>(const Geometry&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct Part {
  static constexpr char kNothing = '.';
  static constexpr char kAll = '*';

  Geometry geometry;
  /// What each table sees: nothing, all, or the direction '0', '1' and so on.
  std::string views;

  /// The number of indices that the table takes from this part.
  [[nodiscard]] int rank(int table) const {
    return views[table] == kNothing ? 0 : views[table] == kAll ? geometry.dimension : 1;
  }
  auto operator<=>(const Part&) const = default;  // NOLINT(modernize-use-nullptr)
};

using Parts = std::vector<Part>;

/// A linear scheme that may or may not be valid.
struct Candidate {
  /// Its probes name tables.
  Query query;
  Parts parts;

  [[nodiscard]] int tables() const { return static_cast<int>(parts[0].views.size()); }
};

/// With no names. Its parts have no small prime factors, which leaves the fewest patterns.
LinearScheme scheme_of(const Candidate& candidate, int capacity);

}  // namespace bpds::discover
