#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <deque>
#include <map>
#include <random>
#include <utility>
#include <vector>

#include "solve/engines/exhaustive/depth_first.hpp"
#include "solve/engines/exhaustive/search_range.hpp"
#include "trusted/util/stop_token.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::exhaustive {

/// Estimates where the work of a search lies, from a random sample of its subtrees.
///
/// A subtree is taken with a chance in proportion to the work that it is expected to stand for, and
/// then counts as often as the inverse of that chance. So the estimate is unbiased.
class TreeSizeEstimate : DepthFirstSearch {
 public:
  struct Milestone {
    int step;
    Position position;
    /// The estimated work before it.
    double work;
  };

  struct Effort {
    /// Each sample stands for about 1 / `resolution` of the work met so far.
    double resolution;
    /// So many subtrees of each kind are taken before their average is relied on.
    double first_samples = 4;
    /// `add` throws PastLimit once the estimate, or the sample, is larger than this.
    double most_work = HUGE_VAL;
    double most_sampled_work = HUGE_VAL;
  };
  struct PastLimit : std::exception {};

  TreeSizeEstimate(const Effort& effort, std::uint32_t seed, StopToken stop);

  /// Adds one tree of one step. Trees are added in order. If it is stopped, the
  /// figures are those of the part that it has seen.
  void add(int step, int tree, const Brancher& brancher);

  [[nodiscard]] double work() const { return work_; }
  [[nodiscard]] double sampled_work() const { return sampled_work_; }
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

  void on_node(const Brancher& level, std::size_t tested) override;
  void on_scheme(std::span<const Word> /*queries*/, const Candidates& /*candidates*/) override {}
  void on_family(const Brancher& level, const std::function<void()>& extend) override;

  void visit(Node& node);
  void visit_branch(const Node& parent, std::size_t rank);
  template <typename Subtree>
  void sample(Average& average, const Subtree& subtree);
  void spend(double work, const Brancher& level);
  void clock_in();
  [[nodiscard]] double quantum() const;

  Effort effort_;
  std::mt19937 random_;
  StopToken stop_;
  double work_ = 0;
  double sampled_work_ = 0;
  /// How many subtrees the one at hand stands for.
  double multiplicity_ = 1;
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
  /// The work of extending a family, by its number of bits.
  std::map<int, Average> extensions_;
};

}  // namespace bpds::exhaustive
