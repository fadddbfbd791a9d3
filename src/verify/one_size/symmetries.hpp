#pragma once

#include <span>
#include <string>
#include <vector>

#include "support/backends/automorphisms.hpp"
#include "support/problem/queries.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/stop_token.hpp"
#include "verify/one_size/twins.hpp"

namespace bpds::verify {

/// The image of each element.
using Permutation = std::vector<int>;

/// Permutations of the elements that map sets with a memory to sets with a memory.
struct Group {
  std::vector<Permutation> generators;
  /// The base 10 logarithm of its order, or more. No verdict rests on it.
  double log_order = 0;
};

class SchemeGraph {
 public:
  /// `queries` must outlive it. Throws TooLarge past limits::kSymmetryVertices.
  SchemeGraph(const Queries& queries, int space, const StopToken& stop);

  /// Each generator has been verified on the queries.
  [[nodiscard]] Group symmetries(const StopToken& stop) const;
  /// Equal for two sets exactly if a symmetry maps one to the other.
  [[nodiscard]] std::string kind_of(const Set& set, const StopToken& stop) const;

 private:
  /// Colours the graph so that no automorphism moves twins or private bits among themselves.
  void tell_twins_apart();
  /// The images of the elements and literals, if each of these twins takes the place of the next.
  [[nodiscard]] std::vector<int> rotation_of(std::span<const int> twins) const;

  const Queries& queries_;
  int space_;
  /// The bits that are read. After the elements, the graph has two vertices for each.
  std::vector<int> read_;
  backends::ColouredGraph graph_;
  Twins twins_;
};

/// Whether query x, with each address a replaced by bits[a], is the function of query elements[x].
bool is_symmetry(const Queries& queries, const Permutation& elements,
                 const std::vector<BitLiteral>& bits);

}  // namespace bpds::verify
