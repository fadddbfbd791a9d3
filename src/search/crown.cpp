#include "search/crown.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>

#include "core/errors.hpp"

namespace bpds::search {
namespace {

/// A whole search may be of any size, but a slice with an end was cut to be small.
constexpr double kFirstGrain = 1e-9;
constexpr double kCoarsestGrain = 1e-3;
/// Tasks between these sizes take milliseconds: long against their set-up, short against a run.
constexpr std::uint64_t kFewNodes = 2'000;
constexpr std::uint64_t kManyNodes = 50'000;
constexpr std::uint64_t kNodesPerCoarsening = 32;

void require_on_tree(bool holds) {
  if (!holds) throw InputError("a stored position does not occur in this search");
}

}  // namespace

Crown::Crown(const Brancher& brancher, std::span<const Word> given, Slice slice, Pen pen,
             Budget budget)
    : brancher_(brancher),
      slice_(std::move(slice)),
      blank_(std::move(pen)),
      budget_(std::move(budget)),
      pending_(Task{blank_}),
      grain_(slice_.to ? kCoarsestGrain : kFirstGrain) {
  auto root = std::make_shared<Fork>();
  brancher_.fill_root(given, root->path, root->node);
  root->holds_start = !slice_.from.empty();
  root->holds_end = slice_.to.has_value();
  open(std::move(root), 1, *pending_);
}

std::optional<Task> Crown::next_task() {
  if (!pending_) return std::nullopt;
  Task task = *std::exchange(pending_, Task{blank_});
  while (fork_ != nullptr && (fork_->next == fork_->end || !is_task_sized(fork_->next))) {
    if (fork_->next < fork_->end) {
      descend(task);
      continue;
    }
    if (!fork_->holds_end) task.pen.close();
    fork_ = fork_->parent;
  }
  if (fork_ == nullptr) {
    pending_.reset();
    return task;
  }
  task.fork = fork_;
  task.first = fork_->next;
  double weight = 0;
  do {
    weight += weight_of(fork_->next++);
  } while (fork_->next < fork_->end && weight < grain_ && is_task_sized(fork_->next));
  task.end = fork_->next;
  return task;
}

void Crown::learn_from(const Task& finished) {
  if (finished.nodes > kManyNodes) grain_ = grain_ * 0.7;
  if (finished.nodes < kFewNodes) grain_ = std::min(grain_ * 1.15, kCoarsestGrain);
}

void Crown::open(std::shared_ptr<Fork> fork, double weight, Task& task) {
  // The steps before a slice's start belong to the slices before it.
  Pen silent;
  fork->end =
      brancher_.rank_branches(fork->path, fork->node, fork->holds_start ? silent : task.pen);
  const std::size_t depth = fork->path.size();
  if (fork->holds_start) fork->next = slice_.from[depth];
  if (fork->holds_end) {
    const std::size_t end = (*slice_.to)[depth] + (depth + 1 < slice_.to->size() ? 1 : 0);
    require_on_tree(end <= fork->end);
    fork->end = end;
  }
  require_on_tree(fork->next <= fork->end);
  if (fork->next < fork->end)
    fork->scale = weight / (work_from(*fork, fork->next) - work_from(*fork, fork->end));
  fork_ = std::move(fork);
}

void Crown::descend(Task& task) {
  budget_.require_running();
  const std::size_t rank = fork_->next++;
  auto child = std::make_shared<Fork>(Fork{fork_, fork_->path, {}});
  child->holds_start = holds_start(rank);
  child->holds_end = holds_end(rank);
  // A grain so fine that no task comes of it would leave the whole search to this one thread.
  if (++task.nodes % kNodesPerCoarsening == 0) grain_ = std::min(grain_ * 1.5, kCoarsestGrain);
  Pen silent;
  require_on_tree(brancher_.left(child->path) > 2);
  if (brancher_.enter(fork_->node, rank, child->path, child->node,
                      child->holds_start ? silent : task.pen)) {
    open(std::move(child), weight_of(rank), task);
  } else {
    require_on_tree(!child->holds_start && !child->holds_end);
  }
}

bool Crown::holds_start(std::size_t rank) const {
  const std::size_t depth = fork_->path.size();
  return fork_->holds_start && depth + 1 < slice_.from.size() &&
         std::cmp_equal(rank, slice_.from[depth]);
}

bool Crown::holds_end(std::size_t rank) const {
  return fork_->holds_end && std::cmp_equal(rank, (*slice_.to)[fork_->path.size()]);
}

bool Crown::is_task_sized(std::size_t rank) const {
  return !holds_start(rank) && !holds_end(rank) &&
         (weight_of(rank) <= grain_ || brancher_.left(fork_->path) <= 2);
}

/// Guesses the work in the branches from `rank` on, by the number of candidates left to them.
double Crown::work_from(const Fork& fork, std::size_t rank) const {
  if (rank == fork.end) return 0;
  const double rest = 1 - static_cast<double>(fork.node.position_of(rank)) /
                              static_cast<double>(fork.node.live.size());
  return std::pow(rest, std::min<double>(static_cast<double>(brancher_.left(fork.path)), 4));
}

double Crown::weight_of(std::size_t rank) const {
  return fork_->scale * (work_from(*fork_, rank) - work_from(*fork_, rank + 1));
}

}  // namespace bpds::search
