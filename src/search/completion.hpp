#pragma once

#include <vector>
#include "search/chain.hpp"

namespace bpds::search {

/// Extends partial families of one problem by exhaustive search.
class Completer {
 public:
  /// Whether the candidates are few enough for many quick tries.
  static bool suits(const Problem& problem);

  Completer(const Problem& problem, const Switches& switches, const Budget& budget);
  /// A scheme that holds `given`, if there is one within a few nodes.
  [[nodiscard]] Family complete(const std::vector<Query>& given, const Budget& budget) const;

 private:
  Candidates candidates_;
  Brancher brancher_;
};

}  // namespace bpds::search
