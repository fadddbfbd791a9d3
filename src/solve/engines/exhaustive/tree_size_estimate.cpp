// Estimates the size of a search tree by sampling, in the manner of Knuth, "Estimating the
// efficiency of backtrack programs". It only guides the plan, splitting and the progress line, so
// no verdict rests on it.
#include "solve/engines/exhaustive/tree_size_estimate.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "trusted/util/timing.hpp"

namespace bpds::exhaustive {
namespace {

/// Work is counted in small nodes. One of those costs as much as testing this many candidates.
constexpr double kCandidatesPerNode = 48;
/// A node costs half as much again for each so many columns of its truth tables.
constexpr double kColumnsPerHalfNode = 16;
constexpr double kWorkOfSymmetries = 50;
constexpr double kLeastQuantum = 300;

}  // namespace

TreeSizeEstimate::TreeSizeEstimate(const Effort& effort, std::uint32_t seed, StopToken stop)
    : effort_(effort), random_(seed), stop_(std::move(stop)) {}

void TreeSizeEstimate::add(int step, int tree, const Brancher& brancher) {
  if (tree == 0) milestones_.push_back({step, {}, work_});
  step_ = step;
  brancher_ = &brancher;
  averages_.clear();
  position_ = {tree};
  extensions_.clear();
  forget_families();
  lap_ = Clock::now();
  Node root;
  brancher.fill_root({}, path_, root);
  visit(root);
  clock_in();
}

void TreeSizeEstimate::clock_in() { seconds_ += seconds_since(std::exchange(lap_, Clock::now())); }

double TreeSizeEstimate::work_before(const Position& position) const {
  return std::prev(std::ranges::upper_bound(milestones_, position, {}, &Milestone::position))->work;
}

double TreeSizeEstimate::quantum() const {
  return std::max(work_ / effort_.resolution, kLeastQuantum);
}

void TreeSizeEstimate::spend(double work, const Brancher& level) {
  work *= (1 + level.candidates().columns() / kColumnsPerHalfNode) / 2;
  work_ += work * multiplicity_;
  sampled_work_ += work;
  if (work_ > effort_.most_work || sampled_work_ > effort_.most_sampled_work) throw PastLimit();
  if (stop_.requested()) {
    clock_in();
    stop_.throw_if_requested();
  }
}

template <typename Subtree>
void TreeSizeEstimate::sample(Average& average, const Subtree& subtree) {
  const double expected = multiplicity_ * average.total / std::max(average.count, 1);
  const double chance = std::min(
      1.0,
      std::max(expected / quantum(), std::pow(effort_.first_samples / (average.count + 1), 2)));
  if (std::generate_canonical<double, 32>(random_) >= chance) return;
  const double work_before = work_;
  const double outer = std::exchange(multiplicity_, multiplicity_ / chance);
  subtree();
  average.total += (work_ - work_before) / std::exchange(multiplicity_, outer);
  ++average.count;
}

void TreeSizeEstimate::on_node(const Brancher& level, std::size_t tested) {
  spend(1 + static_cast<double>(tested) / kCandidatesPerNode, level);
}

void TreeSizeEstimate::on_family(const Brancher& level, const std::function<void()>& extend) {
  spend(1, level);
  sample(extensions_[level.candidates().space()], extend);
}

void TreeSizeEstimate::visit(Node& node) {
  const bool is_last = brancher_->left(path_) == 1;
  if (is_last && brancher_->above() == nullptr) return;
  ProofLogger silent;
  const auto live = static_cast<double>(node.live.size());
  const std::size_t branches = brancher_->rank_branches(path_, node, silent);
  spend(node.has_orbits ? kWorkOfSymmetries + live / 4 : 0, *brancher_);
  for (std::size_t rank = 0; rank < branches; ++rank) {
    position_.push_back(static_cast<int>(rank));
    if (work_ - milestones_.back().work >= quantum())
      milestones_.push_back({step_, position_, work_});
    if (is_last) {
      take_branches(*brancher_, node, rank, rank + 1, path_, silent);
    } else {
      visit_branch(node, rank);
      path_.pop_back();
    }
    position_.pop_back();
  }
}

void TreeSizeEstimate::visit_branch(const Node& parent, std::size_t rank) {
  if (nodes_.size() == path_.size()) nodes_.emplace_back();
  Node& node = nodes_[path_.size()];
  on_node(*brancher_, parent.live.size() - parent.position_of(rank));
  ProofLogger silent;
  if (brancher_->enter(parent, rank, path_, node, silent))
    sample(averages_[{path_.size(), static_cast<int>(3 * std::log2(node.live.size() + 1))}],
           [&] { visit(node); });
}

}  // namespace bpds::exhaustive
