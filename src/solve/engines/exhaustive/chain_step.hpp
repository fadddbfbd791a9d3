#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "solve/engines/exhaustive/tree.hpp"
#include "trusted/problem/refutation.hpp"

namespace bpds::exhaustive {

/// One search of a chain, over all its layouts.
class ChainStep {
 public:
  /// Throws TooLarge past the limits of the search. Only `stop` interrupts the listing of the
  /// candidates.
  ChainStep(const Problem& whole, const RefutationStep& step, const Switches& switches,
            StopToken stop);

  /// Goes over to a step that differs only in U and in its lemmas, and keeps the candidates.
  void change_to(const RefutationStep& step);

  [[nodiscard]] const Problem& problem() const { return asked_; }
  [[nodiscard]] int layouts() const { return static_cast<int>(layouts_.size()); }
  /// Valid until it is called for another layout.
  const Brancher& brancher(int layout);

  /// A scheme that it finds is extended to the whole problem. Positions start with the layout.
  std::optional<Queries> search(const TreeOptions& options, const StopToken& turn,
                                std::uint64_t& nodes);

 private:
  Problem asked_;
  Problem searched_;
  int whole_space_;
  Rules rules_;
  StopToken stop_;
  std::vector<Layout> layouts_;
  int layout_ = -1;
  std::optional<Candidates> candidates_;
  std::optional<Brancher> brancher_;
};

/// With capacity 0 only the empty set is stored, and all elements can share one query.
Problem with_distinct_queries(Problem problem);

}  // namespace bpds::exhaustive
