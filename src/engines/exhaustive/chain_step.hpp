#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engines/exhaustive/tree.hpp"
#include "problem/refutation.hpp"

namespace bpds::exhaustive {

using Family = std::optional<std::vector<Query>>;

/// One search of a chain, over all its layouts.
class ChainStep {
 public:
  /// Throws TooLarge past the limits of the search.
  ChainStep(const Problem& whole, const RefutationStep& step, const Switches& switches);

  /// Goes over to a step that differs only in U and in its lemmas, and keeps the candidates.
  void change_to(const RefutationStep& step);

  [[nodiscard]] const Problem& problem() const { return asked_; }
  [[nodiscard]] const Rules& rules() const { return rules_; }
  [[nodiscard]] int layouts() const { return static_cast<int>(layouts_.size()); }
  /// Valid until it is called for another layout.
  const Brancher& brancher(int layout, const StopToken& stop);

  /// A scheme that it finds is extended to the whole problem. Positions start with the layout.
  Family search(const TreeOptions& options, const StopToken& stop, std::uint64_t& nodes);

 private:
  Problem asked_;
  Problem searched_;
  int whole_space_;
  Rules rules_;
  std::vector<Layout> layouts_;
  int layout_ = -1;
  std::optional<Candidates> candidates_;
  std::optional<Brancher> brancher_;
};

/// A step that searches all of `problem`, with no lemma.
RefutationStep plain_step(const Problem& problem);
/// The file in a certificate for the record of the search with so many bits.
std::string record_name(int space);

/// With capacity 0 only the empty set is stored, and all elements can share one query.
Problem with_distinct_queries(Problem problem);

}  // namespace bpds::exhaustive
