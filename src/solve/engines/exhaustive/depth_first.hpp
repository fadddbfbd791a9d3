#pragma once

#include <array>
#include <deque>
#include <functional>
#include <span>
#include <vector>

#include "solve/engines/exhaustive/brancher.hpp"

namespace bpds::exhaustive {

/// Searches below some branches of one tree, on one thread. Each family that it completes is
/// extended level by level, up to the schemes.
class DepthFirstSearch {
 public:
  virtual ~DepthFirstSearch() = default;

 protected:
  /// Takes the branches from `first` to `end` of the node at the end of `path`.
  void take_branches(const Brancher& brancher, const Node& node, std::size_t first, std::size_t end,
                     Path& path, ProofLogger& log);

  /// It must be called before another tree, and after an exception.
  void forget_families() { levels_ = {}; }

  /// Before each node, which tests so many candidates for room. It may throw to end the search.
  virtual void on_node(const Brancher& level, std::size_t tested) = 0;
  virtual void on_scheme(std::span<const Word> queries, const Candidates& candidates) = 0;
  /// For a family of `level`. A search that only samples need not call `extend`.
  virtual void on_family(const Brancher& /*level*/, const std::function<void()>& extend) {
    extend();
  }

 private:
  /// The first queries of a family, with the candidates that have room beside them.
  struct Prefix {
    Fibres fibres;
    LiveList live;
  };
  struct Level {
    /// By the length of the path.
    std::deque<Node> nodes;
    std::deque<Prefix> prefixes;
    /// Of the extension at hand. The prefixes are its own, and the next one keeps those that it
    /// can.
    Path path;
    std::size_t given = 0;
  };

  Level& level_of(const Brancher& brancher) { return levels_[brancher.candidates().space()]; }
  void take_node(const Brancher& brancher, Node& node, Path& path, ProofLogger& log);
  void complete(const Brancher& brancher, Word last, Path& path, ProofLogger& log);
  void extend(const Brancher& below, const Path& family, ProofLogger& log);
  void push_prefix(const Brancher& brancher, Word chosen, std::span<const Word> ids);
  void add_queries(const Brancher& brancher, ProofLogger& log);
  void add_readers(const Brancher& brancher, std::span<const Word> readers, ProofLogger& log);

  std::array<Level, limits::kSearchSpace + 1> levels_;
};

}  // namespace bpds::exhaustive
