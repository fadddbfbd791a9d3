#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "solve/engines/exhaustive/tree_size_estimate.hpp"

namespace bpds::exhaustive {

/// How much of a search is left. It outlasts the turns of that search.
class Forecast {
 public:
  /// Only `stop` interrupts the sampling before its own time is up.
  explicit Forecast(StopToken stop) : stop_(std::move(stop)) {}

  /// At the start of each turn in layout `number` of `layouts`. Its levels must outlast the turn.
  void resume(int number, int layouts, std::vector<const Brancher*> levels, int threads);
  /// Takes in where the search stands, from the level on, and shows that as the progress of `turn`.
  void note(const Position& position, const StopToken& turn);

  /// Nothing until the layout has been sampled. It can be far too low, until that is whole.
  [[nodiscard]] std::optional<double> seconds_left() const { return seconds_left_; }
  [[nodiscard]] bool is_whole() const { return is_whole_; }

 private:
  StopToken stop_;
  int number_ = 0;
  int layouts_ = 1;
  std::vector<const Brancher*> levels_;
  int threads_ = 1;
  Clock::time_point lap_;
  double seconds_ = 0;
  double sampled_at_ = 0;
  std::optional<TreeSizeEstimate> estimate_;
  bool is_whole_ = false;
  std::optional<double> seconds_left_;
};

}  // namespace bpds::exhaustive
