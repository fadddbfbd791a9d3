#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "solve/engines/exhaustive/levels.hpp"
#include "solve/engines/exhaustive/tree.hpp"
#include "trusted/problem/refutation.hpp"

namespace bpds::exhaustive {

/// One search of a chain, which has a tree for each layout and each level.
class ChainStep {
 public:
  /// Throws TooLarge past the limits of the search. Only `stop` interrupts the listing of the
  /// candidates.
  ChainStep(const Problem& whole, const RefutationStep& step, const Switches& switches,
            StopToken stop);

  /// Goes over to a step that differs only in U, its lemmas and its plan, and keeps the candidates.
  void change_to(const RefutationStep& step);

  [[nodiscard]] const Problem& problem() const { return asked_; }
  [[nodiscard]] int levels() const { return static_cast<int>(plan_.size()) + 1; }
  [[nodiscard]] int trees() const { return static_cast<int>(layouts_.size()) * levels(); }
  /// Valid until it is called for another layout.
  const Brancher& brancher(int tree);

  /// A scheme that it finds is extended to the whole problem. Positions start with the tree.
  std::optional<Queries> search(const TreeOptions& options, const StopToken& turn,
                                std::uint64_t& nodes);

 private:
  Problem asked_;
  Problem searched_;
  int whole_space_;
  Rules rules_;
  StopToken stop_;
  std::vector<Layout> layouts_;
  PeelingPlan plan_;
  std::size_t layout_ = 0;
  std::optional<Levels> levels_;
};

/// With capacity 0 only the empty set is stored, and all elements can share one query.
Problem with_distinct_queries(Problem problem);

}  // namespace bpds::exhaustive
