#pragma once

#include <functional>
#include <string>
#include <vector>

#include "trusted/problem/named_scheme.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds::constructions {

struct KnownGraph {
  std::string name;
  /// The largest sets that its scheme stores.
  int capacity;
  Int vertices;
  Int edges;
  std::function<VoltageGraph()> build;

  [[nodiscard]] Big space_for(Int universe) const;
};

KnownGraph as_known(std::string name, int capacity, const VoltageGraph& graph);

const std::vector<KnownGraph>& cages();
/// These two have one graph for each prime order, as far as any U within an int gains from it.
/// Their edges lead from a point to a line.
const std::vector<KnownGraph>& planes();
const std::vector<KnownGraph>& quadrangles();

/// The one on which the scheme takes the least space. Null if none has the capacity.
const KnownGraph* smallest_for(Int universe, Int capacity, const std::vector<KnownGraph>& graphs);

}  // namespace bpds::constructions
