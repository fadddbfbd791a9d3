// Estimates the size of a search tree by sampling, in the manner of Knuth, "Estimating the
// efficiency of backtrack programs". It only guides splitting and the progress line, so no verdict
// rests on it.
#include "solve/engines/exhaustive/tree_size_estimate.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "trusted/util/timing.hpp"

namespace bpds::exhaustive {
namespace {

/// Work is counted in small nodes. One of those costs as much as testing this many candidates.
constexpr double kCandidatesPerNode = 48;
constexpr double kWorkOfSymmetries = 50;
constexpr double kLeastQuantum = 300;
/// So many subtrees of each kind are taken before their average is relied on.
constexpr double kFirstSamples = 4;

}  // namespace

TreeSizeEstimate::TreeSizeEstimate(double resolution, std::uint32_t seed, StopToken stop)
    : resolution_(resolution), random_(seed), stop_(std::move(stop)) {}

void TreeSizeEstimate::add(int step, int layout, const Brancher& brancher) {
  if (layout == 0) milestones_.push_back({step, {}, work_});
  step_ = step;
  brancher_ = &brancher;
  averages_.clear();
  position_ = {layout};
  lap_ = Clock::now();
  Node root;
  brancher.fill_root({}, path_, root);
  visit(root, 1);
  clock_in();
}

void TreeSizeEstimate::clock_in() { seconds_ += seconds_since(std::exchange(lap_, Clock::now())); }

double TreeSizeEstimate::work_before(const Position& position) const {
  return std::prev(std::ranges::upper_bound(milestones_, position, {}, &Milestone::position))->work;
}

double TreeSizeEstimate::quantum() const { return std::max(work_ / resolution_, kLeastQuantum); }

double TreeSizeEstimate::spend(double work, double multiplicity) {
  work_ += work * multiplicity;
  sampled_work_ += work;
  return work;
}

double TreeSizeEstimate::visit(Node& node, double multiplicity) {
  if (stop_.requested()) {
    clock_in();
    stop_.throw_if_requested();
  }
  if (brancher_->left(path_) == 1) return 0;
  ProofLogger silent;
  const auto live = static_cast<double>(node.live.size());
  const std::size_t branches = brancher_->rank_branches(path_, node, silent);
  double work = spend(node.has_orbits ? kWorkOfSymmetries + live / 4 : 0, multiplicity);
  for (std::size_t rank = 0; rank < branches; ++rank) {
    position_.push_back(static_cast<int>(rank));
    if (work_ - milestones_.back().work >= quantum())
      milestones_.push_back({step_, position_, work_});
    work += visit_branch(node, rank, multiplicity);
    path_.pop_back();
    position_.pop_back();
  }
  return work;
}

double TreeSizeEstimate::visit_branch(const Node& parent, std::size_t rank, double multiplicity) {
  if (nodes_.size() == path_.size()) nodes_.emplace_back();
  Node& node = nodes_[path_.size()];
  const auto tested = static_cast<double>(parent.live.size() - parent.position_of(rank));
  const double entering = spend(1 + tested / kCandidatesPerNode, multiplicity);
  ProofLogger silent;
  if (!brancher_->enter(parent, rank, path_, node, silent)) return entering;
  Average& average =
      averages_[{path_.size(), static_cast<int>(3 * std::log2(node.live.size() + 1))}];
  const double expected = multiplicity * average.total / std::max(average.count, 1);
  const double chance = std::min(
      1.0, std::max(expected / quantum(), std::pow(kFirstSamples / (average.count + 1), 2)));
  if (std::generate_canonical<double, 32>(random_) >= chance) return entering;
  const double below = visit(node, multiplicity / chance);
  average.total += below;
  ++average.count;
  return entering + below / chance;
}

}  // namespace bpds::exhaustive
