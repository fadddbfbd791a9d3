#pragma once

#include <cstdint>
#include <map>
#include <vector>

namespace bpds {

using Memory = std::vector<bool>;

/// A decision tree whose equal subtrees may be shared. Subtrees are named by integers: kFalse,
/// kTrue, or kFirstNode plus a position in `nodes`. A node comes after its children, and all nodes
/// are reachable from the root.
struct Query {
  static constexpr int kFalse = 0;
  static constexpr int kTrue = 1;
  static constexpr int kFirstNode = 2;

  struct Node {
    int probe;
    int zero;
    int one;
    auto operator<=>(const Node&) const = default;  // NOLINT(modernize-use-nullptr)
  };

  std::vector<Node> nodes;
  int root = kFalse;

  [[nodiscard]] const Node& node(int name) const { return nodes[name - kFirstNode]; }
  [[nodiscard]] bool answer(const Memory& memory) const;
  [[nodiscard]] int depth() const;
  /// The addresses that are probed anywhere, in increasing order.
  [[nodiscard]] std::vector<int> support() const;
  /// The number of probes in the tree once its shared subtrees are written out. It can be huge.
  [[nodiscard]] double unfolded_size() const;
  bool operator==(const Query&) const = default;
};

/// One for each element of a scheme.
using Queries = std::vector<Query>;

/// Builds a query from the leaves up, sharing equal subtrees and skipping probes that decide
/// nothing.
class QueryBuilder {
 public:
  int probe(int address, int zero, int one);
  /// Copies `query`, and returns the name of its root.
  int graft(const Query& query);
  /// The query rooted at `root`, without the nodes that it cannot reach.
  [[nodiscard]] Query finish(int root) const;

 private:
  std::vector<Query::Node> nodes_;
  std::map<Query::Node, int> names_;
};

Query constant_query(bool value);

/// Answers with bit `if_one` when bit `selector` is set, and otherwise with bit `if_zero`.
Query selector_query(int selector, int if_zero, int if_one);

/// A tree of least depth for a truth table over the addresses 0..inputs-1, for inputs <= 6.
Query shallowest_query(std::uint64_t table, int inputs);

}  // namespace bpds
