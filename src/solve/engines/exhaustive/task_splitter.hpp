#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "solve/engines/exhaustive/brancher.hpp"
#include "solve/engines/exhaustive/search_range.hpp"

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
  /// The positions of `range` leave out the layout. `log` is blank.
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
  SearchRange range_;
  ProofLogger blank_log_;
  StopToken stop_;
  std::optional<Task> pending_;
  std::shared_ptr<SharedNode> open_;
  /// The weight of a task.
  std::atomic<double> grain_;
};

}  // namespace bpds::exhaustive
