// Radhakrishnan, Raman and Rao, Theorem 4, Corollaries 3 and 4, and the non-adaptive variant.

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "schemes/constructions/entries.hpp"
#include "support/util/integers.hpp"

namespace bpds::constructions {
namespace {

/// The number r of ranks. With one level, an empty block needs a code beside the n ranks.
Int count_ranks(Int capacity, Int height) {
  return height == 1 ? capacity + 1 : ceil_root(capacity, height);
}

/// Blocks are the nodes of level 0, and the root has level k. A node of level i is *large* if it
/// holds at least r^i elements. An occupied block stores the highest level i < k at which its
/// ancestor is large, and that ancestor's rank among its large siblings. Their parent is not large,
/// so the rank is below r, or equal to r under the root: that one is written as 0 at level k - 1.
/// Any other rank 0 says that the block is empty.
class BlockTree : public Construction {
 public:
  BlockTree(const Request& request, Int height, Int block, Int branching, bool is_adaptive)
      : height_(height), ranks_(count_ranks(request.capacity, height)), node_sizes_{block} {
    while (std::ssize(node_sizes_) <= height)
      node_sizes_.push_back(
          std::min(request.universe, checked_multiply(node_sizes_.back(), branching)));
    level_codes_ = map.add("Level", {ceil_div(request.universe, block)}, ceil_log(height));
    rank_codes_ = map.add("Rank", {ceil_div(request.universe, block)}, ceil_log(ranks_));
    for (Int level = 0; level < height; ++level) {
      vectors_.push_back(
          map.add("T" + std::to_string(level),
                  {ranks_ - (height == 1 ? 1 : 0),
                   ceil_div(request.universe, node_sizes_[level + 1]), node_sizes_[level]}));
    }
    adaptive = is_adaptive;
    probes = level_codes_.width + rank_codes_.width + (adaptive ? 1 : height * ranks_);
    if (height == 1)
      remark = "with k = 1 an empty block needs a code of its own, so this is Theorem 1";
  }

  bool answer(Int element, Prober& prober) const override {
    const Int block = element / node_sizes_[0];
    const Int level = prober.field(level_codes_.address({block}), level_codes_.width);
    Int rank = prober.field(rank_codes_.address({block}), rank_codes_.width);
    const bool is_code = level < height_ && rank < ranks_;
    if (rank == 0 && level == height_ - 1 && level > 0) rank = ranks_;
    return is_code && rank > 0 && prober.bit(address(element, level, rank));
  }

  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    SparseMemory memory;
    Elements unplaced = set;
    for (Int level = height_ - 1; level >= 0; --level) {
      std::map<Int, Elements> by_node;
      for (const Int element : std::exchange(unplaced, {}))
        by_node[element / node_sizes_[level]].push_back(element);
      std::map<Int, Int> large_children;
      for (const auto& [node, members] : by_node) {
        if (std::ssize(members) < checked_power(ranks_, level)) {
          unplaced.insert(unplaced.end(), members.begin(), members.end());
        } else {
          place(members, level, ++large_children[members[0] / node_sizes_[level + 1]], memory);
        }
      }
    }
    return memory;
  }

 private:
  void place(const Elements& members, Int level, Int rank, SparseMemory& memory) const {
    for (const Int element : members) {
      memory.write(level_codes_.address({element / node_sizes_[0]}), level_codes_.width, level);
      memory.write(rank_codes_.address({element / node_sizes_[0]}), rank_codes_.width,
                   rank % ranks_);
      memory.set(address(element, level, rank));
    }
  }

  [[nodiscard]] Int address(Int element, Int level, Int rank) const {
    return vectors_[level].address(
        {rank - 1, element / node_sizes_[level + 1], element % node_sizes_[level]});
  }

  Int height_;
  Int ranks_;
  /// The elements under a node of each level.
  std::vector<Int> node_sizes_;
  Table level_codes_;
  Table rank_codes_;
  std::vector<Table> vectors_;
};

/// The terms that the paper's formulas share.
struct Terms : Sizes {
  Terms(const Request& request, Int height)
      : Sizes(request),
        k(static_cast<double>(height)),
        ranks(static_cast<double>(ceil_root(request.capacity, height))) {}
  double k;
  double ranks;
  double code_bits = std::ceil(std::log2(k)) + std::ceil(std::log2(ranks));
  double root = std::pow(m, k / (k + 1));
};

ExtraParameter height_parameter() {
  return {.name = "k", .preset = 2, .least = 1, .most = 40, .meaning = "the height of the tree"};
}

Built even_tree(const Request& request, Int height, bool adaptive) {
  const Int branching = ceil_root(request.universe, height + 1);
  Built scheme = std::make_unique<BlockTree>(request, height, branching, branching, adaptive);
  const Terms terms(request, height);
  const double all_bits = terms.code_bits + terms.k * terms.ranks;
  scheme->paper_space = {"U^(k/(k+1)) (ceil(lg k) + ceil(lg(n)/k) + k ceil(n^(1/k)))",
                         terms.root * all_bits};
  scheme->paper_probes = adaptive
                             ? Formula{"ceil(lg k) + ceil(lg(n)/k) + 1", terms.code_bits + 1}
                             : Formula{"ceil(lg k) + ceil(lg(n)/k) + k ceil(n^(1/k))", all_bits};
  return scheme;
}

/// The branching that makes the codes and each of the k tables equally large.
Built tuned_tree(const Request& request, Int height) {
  const Terms terms(request, height);
  const double balanced =
      std::pow(terms.m * terms.ranks / std::max(terms.code_bits, 1.0), 1 / (terms.k + 1));
  const Int branching = std::max<Int>(2, std::llround(balanced));
  Int block = request.universe;
  for (Int level = 0; level < height; ++level) block = ceil_div(block, branching);
  Built scheme = std::make_unique<BlockTree>(request, height, block, branching, true);
  scheme->paper_space = {
      "(k+1) U^(k/(k+1)) (n (ceil(lg k) + ceil(lg(n)/k)))^(1/(k+1))",
      (terms.k + 1) * terms.root * std::pow(terms.n * terms.code_bits, 1 / (terms.k + 1))};
  scheme->paper_probes = {"ceil(lg k) + ceil(lg(n)/k) + 1", terms.code_bits + 1};
  return scheme;
}

}  // namespace

Built block_tree_with(const Request& request, Int block, Int branching, Int height) {
  return std::make_unique<BlockTree>(request, height, block, branching, true);
}

Entry block_tree() {
  const auto build = [](const Request& request) -> Built {
    return even_tree(request, request.values.at("k"), true);
  };
  return {.name = "block-tree",
          .source = "Radhakrishnan, Raman and Rao, Theorem 4",
          .summary = "a tree of blocks, of height k",
          .is_explicit = true,
          .parameters = {height_parameter()},
          .build = build};
}

Entry block_tree_nonadaptive() {
  const auto build = [](const Request& request) -> Built {
    return even_tree(request, request.values.at("k"), false);
  };
  return {.name = "block-tree-nonadaptive",
          .source = "Radhakrishnan, Raman and Rao, section 3",
          .summary = "the tree, reading every bit that it might need",
          .is_explicit = true,
          .parameters = {height_parameter()},
          .build = build};
}

Entry block_tree_tuned() {
  const auto build = [](const Request& request) -> Built {
    return tuned_tree(request, request.values.at("k"));
  };
  return {.name = "block-tree-tuned",
          .source = "Radhakrishnan, Raman and Rao, Corollary 3",
          .summary = "the same with tuned block sizes",
          .is_explicit = true,
          .parameters = {height_parameter()},
          .build = build};
}

Entry block_tree_log() {
  const auto build = [](const Request& request) -> Built {
    Built scheme = tuned_tree(request, std::max(ceil_log(request.capacity), 1));
    const Sizes sizes(request);
    scheme->paper_space = {"o(U)", sizes.m};
    scheme->paper_probes = {"ceil(lg lg n) + 2", std::ceil(std::log2(Sizes::lg(sizes.n))) + 2};
    return scheme;
  };
  return {.name = "block-tree-log",
          .source = "Radhakrishnan, Raman and Rao, Corollary 4",
          .summary = "the same with k = ceil(lg n)",
          .is_explicit = true,
          .build = build};
}

}  // namespace bpds::constructions
