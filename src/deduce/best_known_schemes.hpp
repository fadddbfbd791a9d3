#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "problem/problem.hpp"
#include "problem/query.hpp"

namespace bpds::deduce {

/// The largest schemes known for each space up to a problem's, with all their sums and products.
/// docs/symmetric.md has the proofs.
class BestKnownSchemes {
 public:
  /// The problem is normalised. Sizes are counted up to its universe.
  explicit BestKnownSchemes(const Problem& problem);

  [[nodiscard]] int universe(int space) const { return entries_[space].universe; }
  [[nodiscard]] std::vector<Query> family(int space) const;
  void add(int space, std::vector<Query> family);

 private:
  struct Entry {
    enum Kind { kListed, kLayer, kSum, kProduct };

    int universe = 0;
    Kind kind = kListed;
    /// For a sum, the space of its first part.
    int split = 0;
    std::vector<Query> listed = {};
  };

  void add_layers();
  [[nodiscard]] int layer_width(int space) const { return std::min(problem_.probes, space / 2); }
  [[nodiscard]] std::vector<Query> layer(int space) const;
  void close_under_sums(int from);
  /// The library for one of the n + 1 factors of a product, and its share of a space.
  [[nodiscard]] const BestKnownSchemes& factor(int direction) const {
    return factors_[problem_.capacity == 1 ? direction : 0];
  }
  [[nodiscard]] int factor_space(int space, int direction) const {
    return (space + direction) / (problem_.capacity + 1);
  }
  /// The two sides of the rectangle of elements that a product has.
  [[nodiscard]] std::pair<int, int> sides(int space) const;
  [[nodiscard]] std::vector<Query> product(int space) const;

  Problem problem_;
  std::vector<Entry> entries_;
  std::vector<BestKnownSchemes> factors_;
};

}  // namespace bpds::deduce
