#pragma once

#include <array>
#include <vector>

#include "solve/engines/symmetric/groups.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"

namespace bpds::symmetric {

/// Makes random queries of a problem's class, and small random changes to them. They all reject the
/// memory of zeros, which so stores the empty set. Their trees may hold needless probes.
class Mutator {
 public:
  /// The problem is normalised, and its class has a query that is not constant.
  Mutator(const Problem& problem, const Symmetry& symmetry, Random& random);

  /// False if the class has no query under this symmetry.
  [[nodiscard]] bool is_usable() const;
  [[nodiscard]] Query fresh();
  /// A query of the class in the form that `mutate` takes, or a fresh one if it has no such form.
  [[nodiscard]] Query adopted(const Query& query);
  void mutate(Query& query);

 private:
  [[nodiscard]] std::vector<int> distinct_bits(int count);
  [[nodiscard]] Query fresh_tree();
  void mutate_tree(Query& query);
  void move_one_bit(Query& query);

  const Problem& problem_;
  Random& random_;
  int width_;
  /// For three-table decoders, the bits of each table. No orbit of bits is in two of them.
  std::array<std::vector<int>, 3> tables_;
};

}  // namespace bpds::symmetric
