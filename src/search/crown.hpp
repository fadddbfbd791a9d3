#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "search/brancher.hpp"
#include "search/slice.hpp"

namespace bpds::search {

/// A node near the root. It lives for as long as a task works below it.
struct Fork {
  std::shared_ptr<Fork> parent;
  Path path;
  Node node;
  /// The branches from `next` up to `end` are still to be handed out.
  std::size_t next = 0;
  std::size_t end = 0;
  /// The guessed share of the whole search, for each unit of guessed work at this node.
  double scale = 0;
  /// Whether the slice begins, or ends, inside this node.
  bool holds_start = false;
  bool holds_end = false;
};

/// Some adjoining branches of one fork, for one thread to search.
struct Task {
  /// Holds the steps that lead here from the task before.
  Pen pen;
  /// Null for the last task, which only closes nodes.
  std::shared_ptr<const Fork> fork = {};
  std::size_t first = 0;
  std::size_t end = 0;

  std::uint64_t nodes = 0;
};

/// Walks the top of a tree, and cuts a slice of it into tasks, in order. As all threads then work
/// at nearly the same place, the record streams to disk and a checkpoint loses little.
class Crown {
 public:
  /// The positions of `slice` leave out the layout. `pen` is blank.
  Crown(const Brancher& brancher, std::span<const Word> given, Slice slice, Pen pen, Budget budget);

  std::optional<Task> next_task();

  /// Adapts the size of the tasks to come. Any thread may call it.
  void learn_from(const Task& finished);

 private:
  void open(std::shared_ptr<Fork> fork, double weight, Task& task);
  void descend(Task& task);
  [[nodiscard]] bool holds_start(std::size_t rank) const;
  [[nodiscard]] bool holds_end(std::size_t rank) const;
  [[nodiscard]] bool is_task_sized(std::size_t rank) const;
  [[nodiscard]] double work_from(const Fork& fork, std::size_t rank) const;
  [[nodiscard]] double weight_of(std::size_t rank) const;

  const Brancher& brancher_;
  Slice slice_;
  Pen blank_;
  Budget budget_;
  std::optional<Task> pending_;
  std::shared_ptr<Fork> fork_;
  /// The weight of a task.
  std::atomic<double> grain_;
};

}  // namespace bpds::search
