// Runs one search tree on several threads. Each thread takes a task and searches it depth first.
// Finished tasks are handed in in the order in which they were cut, so the record and the saved
// position never run ahead of an unfinished task.
#include "solve/engines/exhaustive/tree.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "solve/engines/exhaustive/task_splitter.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/parallel.hpp"

namespace bpds::exhaustive {
namespace {

/// How far the other threads may run ahead of a slow task.
constexpr std::size_t kTasksInFlightPerThread = 512;
constexpr std::uint64_t kNodesBetweenCounts = 1024;

/// Unwinds the thread that has found a scheme.
struct Found : std::exception {};

/// What all threads of one search share.
struct Tree {
  const Brancher& brancher;
  const TreeOptions& options;
  /// Stopped also when a scheme is found.
  StopToken stop;
  std::atomic<std::uint64_t> nodes = 0;
  std::mutex mutex = {};
  std::optional<Queries> queries = {};
};

/// Searches tasks depth first, on one thread.
class DepthFirstSearch {
 public:
  explicit DepthFirstSearch(Tree& tree) : tree_(tree), brancher_(tree.brancher) {}

  void run(Task& task) {
    if (task.shared == nullptr) return;
    task_ = &task;
    path_ = task.shared->path;
    if (brancher_.left(path_) == 1) return complete(task.shared->node, task.first, task.end);
    for (std::size_t rank = task.first; rank < task.end; ++rank) branch(task.shared->node, rank, 0);
  }

 private:
  void branch(const Node& parent, std::size_t rank, std::size_t level) {
    ++task_->nodes;
    if (++nodes_ever_ % kNodesBetweenCounts == 0 &&
        tree_.nodes + task_->nodes > tree_.options.node_limit.value_or(UINT64_MAX))
      throw OutOfNodes();
    if (tree_.stop.requested()) tree_.stop.throw_if_requested();
    assert(level <= nodes_.size() && brancher_.left(path_) > 1);
    if (nodes_.size() == level) nodes_.push_back(std::make_unique<Node>());
    Node& node = *nodes_[level];
    if (brancher_.enter(parent, rank, path_, node, task_->log)) {
      const std::size_t branches = brancher_.rank_branches(path_, node, task_->log);
      if (brancher_.left(path_) == 1) {
        complete(node, 0, branches);
      } else {
        for (std::size_t next = 0; next < branches; ++next) branch(node, next, level + 1);
      }
      task_->log.close();
    }
    path_.pop_back();
  }

  /// With one query to go, each live candidate completes a scheme.
  void complete(const Node& node, std::size_t first, std::size_t end) {
    for (std::size_t rank = first; rank < end; ++rank) {
      std::vector<Word> queries(path_.size());
      std::ranges::transform(path_, queries.begin(), &Choice::candidate);
      queries.push_back(node.live.ids()[node.position_of(rank)]);
      assert(queries.size() == path_.size() + brancher_.left(path_));
      if (!tree_.options.visit) found(queries);
      tree_.options.visit(queries, brancher_.candidates());
    }
  }

  [[noreturn]] void found(const std::vector<Word>& queries) {
    {
      const std::scoped_lock lock(tree_.mutex);
      tree_.queries.emplace();
      for (const Word id : queries) tree_.queries->push_back(brancher_.candidates().query(id));
    }
    throw Found();
  }

  Tree& tree_;
  const Brancher& brancher_;
  Task* task_ = nullptr;
  std::uint64_t nodes_ever_ = 0;
  Path path_;
  /// One for each level below the task's node.
  std::vector<std::unique_ptr<Node>> nodes_;
};

void hand_in(const Task& task, Tree& tree) {
  const TreeOptions& options = tree.options;
  std::optional<Position> next;
  if (task.shared != nullptr) {
    next.emplace();
    for (const Choice& choice : task.shared->path) next->push_back(choice.rank);
    next->push_back(static_cast<int>(task.end));
  }
  if (options.sink) options.sink(task.log.bytes(), next, task.nodes);
  if (next && options.forecast != nullptr) options.forecast->note(tree.brancher, *next, tree.stop);
  tree.nodes += task.nodes;
  if (options.node_limit && tree.nodes > *options.node_limit) throw OutOfNodes();
}

/// Hands tasks to the threads, and hands them in again in the same order.
class Dispatcher {
 public:
  Dispatcher(TaskSplitter& splitter, Tree& tree) : splitter_(splitter), tree_(tree) {}

  void work() {
    DepthFirstSearch walker(tree_);
    while (Slot* slot = take()) {
      walker.run(slot->task);
      splitter_.learn_from(slot->task);
      give_back(*slot);
    }
  }

 private:
  /// Each fills whole cache lines, as neighbours are written by different threads at every node.
  struct alignas(128) Slot {
    Task task;
    bool is_done = false;
  };

  Slot* take() {
    const std::scoped_lock cutting(splitter_mutex_);
    auto task = splitter_.next_task();
    if (!task) return nullptr;
    std::unique_lock lock(slots_mutex_);
    while (slots_.size() >= kTasksInFlightPerThread * tree_.options.threads) {
      tree_.stop.throw_if_requested();
      freed_.wait_for(lock, std::chrono::milliseconds(10));
    }
    return &slots_.emplace_back(Slot{std::move(*task)});
  }

  void give_back(Slot& slot) {
    std::unique_lock lock(slots_mutex_);
    assert(!slot.is_done);
    slot.is_done = true;
    if (std::exchange(is_handing_in_, true)) return;
    while (!slots_.empty() && slots_.front().is_done) {
      const Task task = std::move(slots_.front().task);
      slots_.pop_front();
      lock.unlock();
      freed_.notify_one();
      hand_in(task, tree_);
      lock.lock();
    }
    is_handing_in_ = false;
  }

  TaskSplitter& splitter_;
  Tree& tree_;
  /// A library such as oneTBB would hide its synchronisation from ThreadSanitizer.
  std::mutex splitter_mutex_;
  std::mutex slots_mutex_;
  std::condition_variable freed_;
  std::deque<Slot> slots_;
  bool is_handing_in_ = false;
};

}  // namespace

std::optional<Queries> search_tree(const Brancher& brancher, const TreeOptions& options,
                                   const StopToken& stop, std::uint64_t& nodes) {
  Tree tree{brancher, options, stop.child()};
  if (options.forecast != nullptr)
    options.forecast->resume(options.tree_number, options.trees, options.threads);
  try {
    TaskSplitter splitter(brancher, options.given, options.range,
                          brancher.logger(options.writes_record), tree.stop);
    Dispatcher dispatcher(splitter, tree);
    in_parallel(options.threads, tree.stop, [&](int /*thread*/) { dispatcher.work(); });
  } catch (const Found&) {
    assert(tree.queries);
  } catch (const std::exception&) {
    nodes += tree.nodes;
    throw;
  }
  nodes += tree.nodes;
  return std::move(tree.queries);
}

}  // namespace bpds::exhaustive
