// Cuts the top of the search tree into tasks for the threads.
//
// Tasks come in depth-first order, so their records, one after another, are the record of the whole
// search, whatever their sizes. A subtree's size is guessed from its live candidates, and the size
// of a task is corrected as tasks finish.
#pragma once

#include <algorithm>
#include <atomic>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "solve/engines/exhaustive/brancher.hpp"
#include "solve/engines/exhaustive/search_range.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::exhaustive {

/// A node near the root. It lives for as long as a task works below it.
struct SharedNode {
  std::shared_ptr<SharedNode> parent;
  Path path;
  Node node;
  /// The branches from `next` up to `end` are still to be handed out.
  std::size_t next = 0;
  std::size_t end = 0;
  /// The guessed share of the whole search, for each unit of guessed work at this node.
  double scale = 0;
  /// Whether the range begins, or ends, inside this node.
  bool holds_start = false;
  bool holds_end = false;
};

/// Some adjoining branches of one node, for one thread to search.
struct Task {
  /// Holds the steps that lead here from the task before.
  ProofLogger log;
  /// Null for the last task, which only closes nodes.
  std::shared_ptr<const SharedNode> shared = {};
  std::size_t first = 0;
  std::size_t end = 0;

  std::uint64_t nodes = 0;
};

/// Walks the top of a tree, and cuts a range of it into tasks, in order. As all threads then work
/// at nearly the same place, the record streams to disk and a checkpoint loses little.
class TaskSplitter {
 public:
  /// The positions of `range` leave out the tree. `log` is blank.
  TaskSplitter(const Brancher& brancher, std::span<const Word> given, SearchRange range,
               ProofLogger log, StopToken stop);

  std::optional<Task> next_task();

  /// Adapts the size of the tasks to come. Any thread may call it.
  void learn_from(const Task& finished);

 private:
  void open(std::shared_ptr<SharedNode> shared, double weight, Task& task);
  void descend(Task& task);
  [[nodiscard]] bool holds_start(std::size_t rank) const;
  [[nodiscard]] bool holds_end(std::size_t rank) const;
  [[nodiscard]] bool is_task_sized(std::size_t rank) const;
  [[nodiscard]] double work_from(const SharedNode& shared, std::size_t rank) const;
  [[nodiscard]] double weight_of(std::size_t rank) const;

  const Brancher& brancher_;
  /// No task starts with fewer queries left. Below the first level, even one family is much work.
  std::size_t least_left_ = brancher_.above() == nullptr ? 2 : 1;
  SearchRange range_;
  ProofLogger blank_log_;
  StopToken stop_;
  std::optional<Task> pending_;
  std::shared_ptr<SharedNode> open_;
  /// The weight of a task.
  std::atomic<double> grain_;
};

/// A whole search may be of any size, but a range with an end was cut to be small.
inline constexpr double kFirstGrain = 1e-9;
inline constexpr double kCoarsestGrain = 1e-3;

/// Tasks between these sizes take milliseconds: long against their set-up, short against a run.
inline constexpr std::uint64_t kFewNodes = 2'000;
inline constexpr std::uint64_t kManyNodes = 50'000;
inline constexpr std::uint64_t kNodesPerCoarsening = 32;

inline void require_on_tree(bool holds) {
  if (!holds) throw InputError("a stored position does not occur in this search");
}

inline TaskSplitter::TaskSplitter(const Brancher& brancher, std::span<const Word> given,
                                  SearchRange range, ProofLogger log, StopToken stop)
    : brancher_(brancher),
      range_(std::move(range)),
      blank_log_(std::move(log)),
      stop_(std::move(stop)),
      pending_(Task{blank_log_}),
      grain_(range_.to ? kCoarsestGrain : kFirstGrain) {
  auto root = std::make_shared<SharedNode>();
  brancher_.fill_root(given, root->path, root->node);
  root->holds_start = !range_.from.empty();
  root->holds_end = range_.to.has_value();
  open(std::move(root), 1, *pending_);
}

inline std::optional<Task> TaskSplitter::next_task() {
  if (!pending_) return std::nullopt;
  Task task = *std::exchange(pending_, Task{blank_log_});
  while (open_ != nullptr && (open_->next == open_->end || !is_task_sized(open_->next))) {
    if (open_->next < open_->end) {
      descend(task);
      continue;
    }
    if (!open_->holds_end) task.log.close();
    open_ = open_->parent;
  }
  if (open_ == nullptr) {
    pending_.reset();
    return task;
  }
  task.shared = open_;
  task.first = open_->next;
  double weight = 0;
  do {
    weight += weight_of(open_->next++);
  } while (open_->next < open_->end && weight < grain_ && is_task_sized(open_->next));
  task.end = open_->next;
  assert(task.first < task.end);
  return task;
}

inline void TaskSplitter::learn_from(const Task& finished) {
  if (finished.nodes > kManyNodes) grain_ = grain_ * 0.7;
  if (finished.nodes < kFewNodes) grain_ = std::min(grain_ * 1.15, kCoarsestGrain);
}

inline void TaskSplitter::open(std::shared_ptr<SharedNode> shared, double weight, Task& task) {
  // The steps before a range's start belong to the ranges before it.
  ProofLogger silent;
  shared->end =
      brancher_.rank_branches(shared->path, shared->node, shared->holds_start ? silent : task.log);
  const std::size_t depth = shared->path.size();
  if (shared->holds_start) shared->next = range_.from[depth];
  if (shared->holds_end) {
    const std::size_t end = (*range_.to)[depth] + (depth + 1 < range_.to->size() ? 1 : 0);
    require_on_tree(end <= shared->end);
    shared->end = end;
  }
  require_on_tree(shared->next <= shared->end);
  if (shared->next < shared->end)
    shared->scale = weight / (work_from(*shared, shared->next) - work_from(*shared, shared->end));
  open_ = std::move(shared);
}

inline void TaskSplitter::descend(Task& task) {
  stop_.throw_if_requested();
  const std::size_t rank = open_->next++;
  auto child = std::make_shared<SharedNode>(SharedNode{open_, open_->path, {}});
  child->holds_start = holds_start(rank);
  child->holds_end = holds_end(rank);
  // A grain so fine that no task comes of it would leave the whole search to this one thread.
  if (++task.nodes % kNodesPerCoarsening == 0) grain_ = std::min(grain_ * 1.5, kCoarsestGrain);
  ProofLogger silent;
  require_on_tree(brancher_.left(child->path) > least_left_);
  if (brancher_.enter(open_->node, rank, child->path, child->node,
                      child->holds_start ? silent : task.log)) {
    open(std::move(child), weight_of(rank), task);
  } else {
    require_on_tree(!child->holds_start && !child->holds_end);
  }
}

inline bool TaskSplitter::holds_start(std::size_t rank) const {
  const std::size_t depth = open_->path.size();
  return open_->holds_start && depth + 1 < range_.from.size() &&
         std::cmp_equal(rank, range_.from[depth]);
}

inline bool TaskSplitter::holds_end(std::size_t rank) const {
  return open_->holds_end && std::cmp_equal(rank, (*range_.to)[open_->path.size()]);
}

inline bool TaskSplitter::is_task_sized(std::size_t rank) const {
  return !holds_start(rank) && !holds_end(rank) &&
         (weight_of(rank) <= grain_ || brancher_.left(open_->path) <= least_left_);
}

/// Guesses the work in the branches from `rank` on, by the number of candidates left to them.
inline double TaskSplitter::work_from(const SharedNode& shared, std::size_t rank) const {
  if (rank == shared.end) return 0;
  const double rest = 1 - static_cast<double>(shared.node.position_of(rank)) /
                              static_cast<double>(shared.node.live.size());
  return std::pow(rest, std::min<double>(static_cast<double>(brancher_.left(shared.path)), 4));
}

inline double TaskSplitter::weight_of(std::size_t rank) const {
  return open_->scale * (work_from(*open_, rank) - work_from(*open_, rank + 1));
}

}  // namespace bpds::exhaustive
