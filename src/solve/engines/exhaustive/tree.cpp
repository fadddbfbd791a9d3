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
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "solve/engines/exhaustive/depth_first.hpp"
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

/// Searches tasks, on one thread.
class Worker : DepthFirstSearch {
 public:
  explicit Worker(Tree& tree) : tree_(tree) {}

  void run(Task& task) {
    if (task.shared == nullptr) return;
    task_ = &task;
    path_ = task.shared->path;
    take_branches(tree_.brancher, task.shared->node, task.first, task.end, path_, task.log);
  }

 private:
  void on_node(const Brancher& /*level*/, std::size_t /*tested*/) override {
    ++task_->nodes;
    if (++nodes_ever_ % kNodesBetweenCounts == 0 &&
        tree_.nodes + task_->nodes > tree_.options.node_limit.value_or(UINT64_MAX))
      throw OutOfNodes();
    if (tree_.stop.requested()) tree_.stop.throw_if_requested();
  }

  void on_scheme(std::span<const Word> queries, const Candidates& candidates) override {
    if (tree_.options.visit) return tree_.options.visit(queries, candidates);
    const std::scoped_lock lock(tree_.mutex);
    tree_.queries.emplace();
    for (const Word id : queries) tree_.queries->push_back(candidates.query(id));
    throw Found();
  }

  Tree& tree_;
  Task* task_ = nullptr;
  std::uint64_t nodes_ever_ = 0;
  Path path_;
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
  tree.nodes += task.nodes;
  if (options.node_limit && tree.nodes > *options.node_limit) throw OutOfNodes();
}

/// Hands tasks to the threads, and hands them in again in the same order.
class Dispatcher {
 public:
  Dispatcher(TaskSplitter& splitter, Tree& tree) : splitter_(splitter), tree_(tree) {}

  void work() {
    Worker worker(tree_);
    while (Slot* slot = take()) {
      worker.run(slot->task);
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
