#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::deduce {

/// A scheme whose queries are made only if they are needed.
struct Seed {
  int universe;
  int space;
  std::string source;
  std::function<Queries()> queries;
};

/// The largest schemes known for each space up to a problem's, with all their sums and products.
/// docs/trust/lemmas.md has the proofs.
class BestKnownSchemes {
 public:
  /// The problem is normalised. Sizes are counted up to its universe.
  BestKnownSchemes(const Problem& problem, const StopToken& stop);

  [[nodiscard]] int universe(int space) const { return entries_[space].universe; }
  [[nodiscard]] Queries queries(int space) const;
  /// What the scheme of that space is made of.
  [[nodiscard]] std::string source(int space) const;

  /// For a scheme of the problem's class.
  void add(int space, Queries queries);
  /// Takes those seeds that are in the class. From one that has too many bits, it drops the least
  /// read bits with their readers.
  void add(const std::vector<Seed>& seeds, const StopToken& stop);

 private:
  struct Entry {
    enum Kind { kListed, kLayer, kSum, kProduct };

    int universe = 0;
    Kind kind = kListed;
    /// For a sum, the space of its first part.
    int split = 0;
    std::string source = {};
    std::function<Queries()> listed = {};
  };

  bool keep(Seed seed);
  void add_layers();
  [[nodiscard]] int layer_width(int space) const { return std::min(problem_.probes, space / 2); }
  [[nodiscard]] Queries layer(int space) const;
  void close_under_sums(int from, const StopToken& stop);
  /// The library for one of the n + 1 factors of a product, and its share of a space.
  [[nodiscard]] const BestKnownSchemes& factor(int direction) const {
    return factors_[problem_.capacity == 1 ? direction : 0];
  }
  [[nodiscard]] int factor_space(int space, int direction) const {
    return (space + direction) / (problem_.capacity + 1);
  }
  /// The two sides of the rectangle of elements that a product has.
  [[nodiscard]] std::pair<int, int> sides(int space) const;
  [[nodiscard]] Queries product(int space) const;

  Problem problem_;
  std::vector<Entry> entries_;
  std::vector<BestKnownSchemes> factors_;
};

}  // namespace bpds::deduce
