// Finds a failing set by its conflict. With two probes, each path to a wrong answer is a clause of
// two literals, and so gives two implications. A set has no memory just if, under its clauses, some
// literal implies its negation and the other way round (Aspvall, Plass and Tarjan, "A linear-time
// algorithm for testing the truth of certain quantified Boolean formulas").
//
// The graph here has the implications of both answers of each element, and a walk chooses who is a
// member. Each half of the cycle is a shortest path, on which a new member is dear and one of the
// other half is free. The first cycle mostly has too many members. So a step drops a few, and
// closes a cycle again through one of its literals, with the rest for free. A cycle may be missed,
// but none is made up.
#include "verify/one_size/implication_cycles.hpp"

#include <algorithm>
#include <climits>
#include <functional>
#include <queue>
#include <utility>

namespace bpds::verify {
namespace {

/// An edge costs from 1 to kMostEdgeCost at random, so that tries differ.
constexpr int kMostEdgeCost = 16;
constexpr int kMemberCost = 1024;
/// A cycle may start with so many times the members that are wanted.
constexpr int kMostExcess = 3;
constexpr int kMostDroppedMembers = 3;
constexpr int kMostVainSteps = 200;

}  // namespace

bool ImplicationCycles::suits(const Queries& queries) {
  return std::ranges::all_of(queries, [](const Query& query) { return query.depth() <= 2; });
}

ImplicationCycles::ImplicationCycles(const Queries& queries, int space)
    : edges_(2UL * space), uses_(queries.size()) {
  for (int element = 0; element < std::ssize(queries); ++element) {
    const Query& query = queries[element];
    // Those two literals lead to that answer, so one of them is false if the answer is wrong.
    const auto forbid = [&](int one, int other, int answer) {
      edges_[one].push_back({one, other ^ 1, element, answer == Query::kFalse});
      if (one != other) edges_[other].push_back({other, one ^ 1, element, answer == Query::kFalse});
    };
    for (int value = 0; value < 2 && query.root >= Query::kFirstNode; ++value) {
      const Query::Node& first = query.node(query.root);
      const int literal = 2 * first.probe + value;
      const int next = value == 1 ? first.one : first.zero;
      if (next < Query::kFirstNode) {
        forbid(literal, literal, next);
        continue;
      }
      forbid(literal, 2 * query.node(next).probe, query.node(next).zero);
      forbid(literal, 2 * query.node(next).probe + 1, query.node(next).one);
    }
  }
}

void ImplicationCycles::count_uses(const Walk& walk, int change) {
  for (const Edge* edge : walk) uses_[edge->element] += edge->is_member ? change : -change;
}

ImplicationCycles::Walk ImplicationCycles::walk_to(int literal) const {
  Walk walk;
  for (; reached_by_[literal] != nullptr; literal = walk.back()->from)
    walk.push_back(reached_by_[literal]);
  return walk;
}

std::optional<ImplicationCycles::Walk> ImplicationCycles::walk_from(int start, const Walk& given,
                                                                    int most_added,
                                                                    std::mt19937_64& random) {
  reached_by_.assign(edges_.size(), nullptr);
  std::vector<int> costs(edges_.size(), INT_MAX);
  std::priority_queue<std::pair<int, int>, std::vector<std::pair<int, int>>, std::greater<>> queue;
  queue.emplace(costs[start] = 0, start);
  count_uses(given, 1);
  while (!queue.empty() && queue.top().second != (start ^ 1)) {
    const auto [cost, literal] = queue.top();
    queue.pop();
    if (cost > costs[literal]) continue;
    const Walk own = walk_to(literal);
    count_uses(own, 1);
    for (const Edge& edge : edges_[literal]) {
      const int uses = edge.is_member ? uses_[edge.element] : -uses_[edge.element];
      const int least = cost + 1 + (edge.is_member && uses == 0 ? kMemberCost : 0);
      if (uses < 0 || least >= costs[edge.to] || least / kMemberCost > most_added) continue;
      const int further = least + static_cast<int>(random() % kMostEdgeCost);
      if (further >= costs[edge.to]) continue;
      reached_by_[edge.to] = &edge;
      queue.emplace(costs[edge.to] = further, edge.to);
    }
    count_uses(own, -1);
  }
  count_uses(given, -1);
  return queue.empty() ? std::nullopt : std::optional(walk_to(start ^ 1));
}

Set ImplicationCycles::members_of(const Walk& walk) {
  Set members;
  for (const Edge* edge : walk) {
    if (edge->is_member && std::ranges::count(members, edge->element) == 0)
      members.push_back(edge->element);
  }
  std::ranges::sort(members);
  return members;
}

std::optional<ImplicationCycles::Walk> ImplicationCycles::cycle_through(int start, Walk given,
                                                                        int most,
                                                                        std::mt19937_64& random) {
  Walk cycle;
  for (const int literal : {start, start ^ 1}) {
    const auto half =
        walk_from(literal, given, most - static_cast<int>(members_of(given).size()), random);
    if (!half) return std::nullopt;
    cycle.insert(cycle.end(), half->begin(), half->end());
    given.insert(given.end(), half->begin(), half->end());
  }
  return cycle;
}

std::optional<Set> ImplicationCycles::next(int most_members, std::mt19937_64& random) {
  if (edges_.empty()) return std::nullopt;
  if (++vain_steps_ > kMostVainSteps) cycle_.clear();
  const Set before = members_of(cycle_);
  Walk given = cycle_;
  std::erase_if(given, [](const Edge* edge) { return !edge->is_member; });
  for (auto dropped = 1 + random() % kMostDroppedMembers; dropped > 0 && !given.empty();
       --dropped) {
    const int element = given[random() % given.size()]->element;
    std::erase_if(given, [&](const Edge* edge) { return edge->element == element; });
  }
  auto cycle =
      cycle_.empty()
          ? cycle_through(static_cast<int>(random() % edges_.size()), {},
                          kMostExcess * std::min<int>(most_members, std::ssize(uses_)), random)
          : cycle_through(cycle_[random() % cycle_.size()]->from ^ static_cast<int>(random() % 2),
                          given, static_cast<int>(before.size()), random);
  if (!cycle) return std::nullopt;
  const Set members = members_of(*cycle);
  if (cycle_.empty() || members.size() < before.size()) vain_steps_ = 0;
  cycle_ = std::move(*cycle);
  return std::ssize(members) <= most_members ? std::optional(members) : std::nullopt;
}

}  // namespace bpds::verify
