#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <map>
#include <random>
#include <utility>
#include <vector>

#include "solve/engines/exhaustive/brancher.hpp"
#include "solve/engines/exhaustive/search_range.hpp"
#include "trusted/util/stop_token.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::exhaustive {

/// Estimates where the work of a search lies, from a random sample of its subtrees.
///
/// A subtree is taken with a chance in proportion to the work that it is expected to stand for, and
/// then counts as often as the inverse of that chance. So the estimate is unbiased.
class TreeSizeEstimate {
 public:
  struct Milestone {
    int step;
    Position position;
    /// The estimated work before it.
    double work;
  };

  /// Each sample stands for about 1 / `resolution` of the work met so far.
  TreeSizeEstimate(double resolution, std::uint32_t seed, StopToken stop);

  /// Adds the tree of one layout of one step. Trees are added in order. If it is stopped, the
  /// figures are those of the part that it has seen.
  void add(int step, int layout, const Brancher& brancher);

  [[nodiscard]] double work() const { return work_; }
  /// The time that one thread would take for all of it, going by the time that the samples took.
  [[nodiscard]] double seconds() const { return seconds_ * work_ / std::max(sampled_work_, 1.0); }
  /// For an estimate of one step.
  [[nodiscard]] double work_before(const Position& position) const;
  /// In order. The start of each step is among them.
  [[nodiscard]] const std::vector<Milestone>& milestones() const { return milestones_; }

 private:
  struct Average {
    double total = 0;
    int count = 0;
  };

  double visit(Node& node, double multiplicity);
  double visit_branch(const Node& parent, std::size_t rank, double multiplicity);
  double spend(double work, double multiplicity);
  void clock_in();
  [[nodiscard]] double quantum() const;

  double resolution_;
  std::mt19937 random_;
  StopToken stop_;
  double work_ = 0;
  double sampled_work_ = 0;
  double seconds_ = 0;
  Clock::time_point lap_;
  std::vector<Milestone> milestones_;

  const Brancher* brancher_ = nullptr;
  int step_ = 0;
  Position position_;
  Path path_;
  std::deque<Node> nodes_;
  /// The work of a subtree, by its depth and by about how many candidates are live.
  std::map<std::pair<std::size_t, int>, Average> averages_;
};

}  // namespace bpds::exhaustive
