#pragma once

#include <deque>
#include <map>

#include "solve/engines/exhaustive/brancher.hpp"

namespace bpds::exhaustive {

/// The levels of a search in one layout. It keeps their candidates when the plan changes.
class Levels {
 public:
  /// Only `stop` interrupts the listing of the candidates.
  Levels(Layout layout, StopToken stop) : layout_(std::move(layout)), stop_(std::move(stop)) {}

  /// The problem has the same s, q and class each time.
  void change_to(const Problem& problem, const Rules& rules, const PeelingPlan& plan);
  /// From 0 to the length of the plan. Valid until the next change.
  const Brancher& operator[](std::size_t level);

 private:
  const Candidates& candidates_for(const Problem& level);

  Layout layout_;
  StopToken stop_;
  Problem problem_;
  Rules rules_;
  PeelingPlan plan_;
  /// By the number of bits.
  std::map<int, Candidates> candidates_;
  std::deque<Brancher> branchers_;
};

}  // namespace bpds::exhaustive
