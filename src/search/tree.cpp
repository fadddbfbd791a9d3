#include "search/tree.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

#include "core/errors.hpp"
#include "search/cells.hpp"
#include "search/isomorphs.hpp"
#include "search/stabiliser.hpp"

namespace bpds::search {
namespace {

/// Subtrees with a smaller estimated share of the work stay on one thread.
constexpr double kLeastSharedWeight = 1e-4;
constexpr std::uint64_t kNodesBetweenReports = 1024;
/// Below these numbers of live candidates, a node's subtree costs less than its symmetries would.
constexpr std::size_t kLeastLiveForOrbits = 64;
constexpr std::size_t kLeastLiveForEmbeddings = 24;
/// How much an orbit's size counts, against its crowding, in the order of branches.
constexpr double kOrbitSizeExponent = 0.2;

struct Node {
  Cells cells;
  LiveList live;
  std::vector<Embedding> embeddings;
  Orbits orbits;
  bool has_orbits = false;
  /// Symmetry rarely comes back below a node that has none, so nobody looks for it there.
  bool may_be_symmetric = true;
};

/// What all threads of one search share.
struct Tree {
  const Problem& problem;
  const Candidates& candidates;
  const TreeOptions& options;
  /// Stopped also when a family is found.
  Budget budget;
  Demand demand;
  Kernels kernels;
  std::atomic<std::uint64_t> nodes = 0;
  std::mutex mutex = {};
  std::optional<std::vector<Query>> family = {};
};

/// Walks one subtree depth first.
class Walker {
 public:
  Walker(Tree& tree, std::vector<Choice> path, Pen pen)
      : tree_(tree), path_(std::move(path)), first_depth_(path_.size()), pen_(std::move(pen)) {}

  void walk_root() {
    Node root;
    const Candidates& candidates = tree_.candidates;
    std::vector<Word> ids;
    for (int id = 0; id < candidates.size(); ++id) {
      if (!tree_.options.skip_pinning || !candidates.pins_a_bit(id)) ids.push_back(id);
    }
    LiveList all;
    all.assign(ids, candidates);
    root.cells = Kernels::first_cells(candidates, tree_.demand, tree_.problem.universe,
                                      tree_.problem.capacity);
    tree_.kernels.filter(root.cells, candidates, all, 0, left(), root.live);
    all = {};
    expand(root, tree_.options.share);
    finish();
  }

 private:
  [[nodiscard]] std::size_t left() const { return tree_.problem.universe - path_.size(); }

  void finish() {
    pen_.finish();
    report_nodes();
  }

  void report_nodes() {
    const std::uint64_t total = tree_.nodes += std::exchange(unreported_nodes_, 0);
    if (tree_.options.node_limit && total > *tree_.options.node_limit) throw OutOfNodes();
  }

  /// Takes the candidate at `position`, with only those after it left to follow.
  void branch(const Node& parent, std::size_t rank, double weight) {
    tree_.budget.require_running();
    if (++unreported_nodes_ == kNodesBetweenReports) report_nodes();
    const std::size_t position = parent.has_orbits ? parent.orbits.starts()[rank] : rank;
    const Word candidate = parent.live.ids()[position];
    if (nodes_.size() <= path_.size() - first_depth_) nodes_.emplace_back();
    Node& node = nodes_[path_.size() - first_depth_];
    path_.push_back(
        {candidate, parent.has_orbits ? &parent.orbits : nullptr, static_cast<int>(rank)});
    if (enter(parent, position, node)) {
      expand(node, weight);
    } else if (weight > 0) {
      tree_.budget.add_done(weight);
    }
    path_.pop_back();
  }

  /// Fills `node` for the last choice of the path. False if that already refutes it.
  bool enter(const Node& parent, std::size_t position, Node& node) {
    const Candidates& candidates = tree_.candidates;
    const Word candidate = path_.back().candidate;
    tree_.kernels.split(parent.cells, candidates.table(candidate), candidates.words(), tree_.demand,
                        static_cast<int>(left()), node.cells);
    tree_.kernels.filter(node.cells, candidates, parent.live, position + 1, left(), node.live);
    if (node.live.size() < left()) {
      pen_.leaf(candidate);
      return false;
    }
    pen_.branch(candidate);
    node.may_be_symmetric = parent.may_be_symmetric;
    node.embeddings.clear();
    if (parent.embeddings.empty() || is_small(node, kLeastLiveForEmbeddings) ||
        path_.size() > kMostEmbeddedChoices)
      return true;
    node.embeddings = parent.embeddings;
    if (const auto refuter = extend_embeddings(node.embeddings, path_, candidates)) {
      pen_.image(refuter->level, refuter->relabelling);
      node.live.set_size(0);
    }
    for (std::size_t at = parent.embeddings.size();
         at < node.embeddings.size() && node.live.size() >= left(); ++at) {
      const std::size_t before = node.live.size();
      remove_refuted(node.live, node.embeddings[at], path_, candidates);
      if (node.live.size() < before)
        pen_.image(node.embeddings[at].level, node.embeddings[at].relabelling);
    }
    return true;
  }

  /// Branches on one candidate of each orbit, until too few are left to complete the family.
  void expand(Node& node, double weight) {
    node.has_orbits = false;
    if (node.live.size() >= left()) {
      if (left() == 1) found(node.live.ids()[0]);
      group_into_orbits(node);
    }
    const std::size_t branches = count_branches(node);
    if (weight < kLeastSharedWeight || branches == 0) {
      for (std::size_t rank = 0; rank < branches; ++rank) branch(node, rank, 0);
      if (weight > 0) tree_.budget.add_done(weight);
    } else if (tree_.options.parallel) {
      share_branches(node, branches, weight);
    } else {
      for (std::size_t rank = 0; rank < branches; ++rank)
        branch(node, rank, weight * share_of(node, rank, branches));
    }
    pen_.close();
  }

  [[nodiscard]] std::size_t count_branches(const Node& node) const {
    if (node.live.size() < left()) return 0;
    const std::size_t last_position = node.live.size() - left();
    if (!node.has_orbits) return last_position + 1;
    const auto starts = node.orbits.starts();
    return std::ranges::upper_bound(starts, last_position) - starts.begin();
  }

  /// Guesses a branch's part of its node's work, from the number of candidates left before and
  /// after it.
  [[nodiscard]] double share_of(const Node& node, std::size_t rank, std::size_t branches) const {
    const auto work_from = [&](std::size_t first) {
      if (first == branches) return 0.0;
      const double position =
          node.has_orbits ? node.orbits.starts()[first] : static_cast<double>(first);
      return std::pow(1 - position / static_cast<double>(node.live.size()),
                      std::min<double>(static_cast<double>(left()), 4));
    };
    return work_from(rank) - work_from(rank + 1);
  }

  void share_branches(const Node& node, std::size_t branches, double weight) {
    std::vector<Pen> pens = pen_.fork(branches);
    // Branches start in rank order, so that little of the record waits in memory for earlier parts.
    std::atomic<std::size_t> next_rank = 0;
    tbb::parallel_for(
        tbb::blocked_range<std::size_t>(0, branches, 1),
        [&](const auto& /*one_branch*/) {
          const std::size_t rank = next_rank++;
          Walker walker(tree_, path_, std::move(pens[rank]));
          walker.branch(node, rank, weight * share_of(node, rank, branches));
          walker.finish();
        },
        tbb::simple_partitioner());
  }

  /// Near the root, and far from the leaves, even a short list of candidates has a large subtree.
  [[nodiscard]] bool is_small(const Node& node, std::size_t least_live) const {
    return node.live.size() < least_live && path_.size() > 3 && left() < 8;
  }

  void group_into_orbits(Node& node) {
    const Switches& switches = tree_.options.switches;
    if (is_small(node, kLeastLiveForOrbits)) node.may_be_symmetric = false;
    if (!node.may_be_symmetric && !tree_.options.hopeful) return;
    std::vector<Relabelling> generators;
    if (switches.orbits && node.may_be_symmetric) {
      std::vector<Word> family(path_.size());
      std::ranges::transform(path_, family.begin(), &Choice::candidate);
      generators = stabiliser_of(family, tree_.candidates, tree_.problem.decoders,
                                 switches.flips && closed_under_flips(tree_.problem.decoders));
    }
    node.may_be_symmetric = !generators.empty();
    for (const auto& generator : generators) pen_.symmetry(generator);
    node.orbits.build(
        node.live.ids(), generators, tree_.candidates, [&](Word id, std::size_t size) {
          const double crowding = tree_.kernels.crowding(node.cells, tree_.candidates.table(id),
                                                         tree_.candidates.words(), tree_.demand,
                                                         static_cast<int>(left()) - 1);
          return tree_.options.hopeful ? -crowding : crowding * std::pow(size, kOrbitSizeExponent);
        });
    node.live.assign(node.orbits.ordered(), tree_.candidates);
    node.has_orbits = true;
    if (switches.isomorphs && path_.size() < kMostEmbeddedChoices &&
        (path_.empty() || !node.embeddings.empty())) {
      const int level = static_cast<int>(path_.size());
      node.embeddings.push_back({Relabelling::identity(), level, (std::uint64_t{1} << level) - 1});
    }
  }

  [[noreturn]] void found(Word last) {
    std::vector<Query> family;
    for (const Choice& choice : path_) family.push_back(tree_.candidates.query(choice.candidate));
    family.push_back(tree_.candidates.query(last));
    {
      const std::scoped_lock lock(tree_.mutex);
      if (!tree_.family) tree_.family = std::move(family);
    }
    tree_.budget.stop("found");
    throw Undecided("found");
  }

  Tree& tree_;
  std::vector<Choice> path_;
  std::size_t first_depth_;
  Pen pen_;
  /// One for each depth below the first. A deque keeps them in place as it grows.
  std::deque<Node> nodes_;
  std::uint64_t unreported_nodes_ = 0;
};

}  // namespace

std::optional<std::vector<Query>> search_tree(const Problem& problem, const Candidates& candidates,
                                              const TreeOptions& options, const Budget& budget,
                                              Record* record, std::uint64_t& nodes) {
  Tree tree{problem,
            candidates,
            options,
            budget.part(true),
            Demand(problem.universe, problem.capacity),
            Kernels::select(candidates.words(), options.switches.simd)};
  try {
    Walker(tree, {}, Pen(record, problem.space)).walk_root();
  } catch (const std::exception&) {
    if (!tree.family) throw;
  }
  nodes += tree.nodes;
  return std::move(tree.family);
}

}  // namespace bpds::search
