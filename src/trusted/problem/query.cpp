// Decision trees with shared subtrees. A builder gives equal subtrees one name, as in a binary
// decision diagram, so a query such as a parity stays small. The shallowest tree of a truth table
// is found by trying each input first, with the results for subfunctions remembered.
#include "trusted/problem/query.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

namespace bpds {

bool Query::answer(const Memory& memory) const {
  int at = root;
  while (at >= kFirstNode) at = memory[node(at).probe] ? node(at).one : node(at).zero;
  return at == kTrue;
}

int Query::depth() const {
  std::vector<int> below{0, 0};
  for (const Node& each : nodes) below.push_back(1 + std::max(below[each.zero], below[each.one]));
  return below[root];
}

std::vector<int> Query::support() const {
  std::vector<int> addresses(nodes.size());
  std::ranges::transform(nodes, addresses.begin(), &Node::probe);
  std::ranges::sort(addresses);
  addresses.erase(std::unique(addresses.begin(), addresses.end()), addresses.end());
  return addresses;
}

double Query::unfolded_size() const {
  std::vector<double> below{0, 0};
  for (const Node& each : nodes) below.push_back(1 + below[each.zero] + below[each.one]);
  return below[root];
}

int QueryBuilder::probe(int address, int zero, int one) {
  assert(address >= 0 && std::max(zero, one) < Query::kFirstNode + std::ssize(nodes_));
  if (zero == one) return zero;
  const auto [entry, is_new] =
      names_.try_emplace({address, zero, one}, Query::kFirstNode + static_cast<int>(nodes_.size()));
  if (is_new) nodes_.push_back(entry->first);
  return entry->second;
}

int QueryBuilder::graft(const Query& query) {
  std::vector<int> copy{Query::kFalse, Query::kTrue};
  for (const auto& node : query.nodes) {
    copy.push_back(probe(node.probe, copy[node.zero], copy[node.one]));
  }
  return copy[query.root];
}

Query QueryBuilder::finish(int root) const {
  std::vector<bool> reached(nodes_.size() + Query::kFirstNode);
  reached[root] = true;
  for (int name = root; name >= Query::kFirstNode; --name) {
    const auto& node = nodes_[name - Query::kFirstNode];
    if (reached[name]) reached[node.zero] = reached[node.one] = true;
  }
  Query query;
  std::vector<int> renamed{Query::kFalse, Query::kTrue};
  for (int name = Query::kFirstNode; name <= root; ++name) {
    const auto& node = nodes_[name - Query::kFirstNode];
    renamed.push_back(Query::kFirstNode + static_cast<int>(query.nodes.size()));
    if (reached[name]) query.nodes.push_back({node.probe, renamed[node.zero], renamed[node.one]});
  }
  query.root = renamed[root];
  return query;
}

Query selector_query(int selector, int if_zero, int if_one) {
  QueryBuilder builder;
  const int zero = builder.probe(if_zero, Query::kFalse, Query::kTrue);
  const int one = builder.probe(if_one, Query::kFalse, Query::kTrue);
  return builder.finish(builder.probe(selector, zero, one));
}

Query constant_query(bool value) { return {{}, value ? Query::kTrue : Query::kFalse}; }

namespace {

/// `table` with one input fixed, as a table over the same inputs.
std::uint64_t cofactor(std::uint64_t table, int inputs, int input, bool value) {
  std::uint64_t result = 0;
  for (int row = 0; row < 1 << inputs; ++row) {
    const int source = value ? row | 1 << input : row & ~(1 << input);
    result |= (table >> source & 1) << row;
  }
  return result;
}

const Query& shallowest(std::uint64_t table, int inputs, std::map<std::uint64_t, Query>& known) {
  if (const auto entry = known.find(table); entry != known.end()) return entry->second;
  Query best = constant_query((table & 1) != 0);
  for (int input = 0; input < inputs; ++input) {
    const std::uint64_t zero = cofactor(table, inputs, input, false);
    const std::uint64_t one = cofactor(table, inputs, input, true);
    if (zero == one) continue;
    QueryBuilder builder;
    const int zero_root = builder.graft(shallowest(zero, inputs, known));
    const int one_root = builder.graft(shallowest(one, inputs, known));
    Query query = builder.finish(builder.probe(input, zero_root, one_root));
    if (best.nodes.empty() || query.depth() < best.depth()) best = std::move(query);
  }
  return known[table] = std::move(best);
}

}  // namespace

Query shallowest_query(std::uint64_t table, int inputs) {
  assert(inputs <= 6);
  std::map<std::uint64_t, Query> known;
  return shallowest(table, inputs, known);
}

}  // namespace bpds
