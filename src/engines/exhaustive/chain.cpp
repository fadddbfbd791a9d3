// The chain of smaller problems behind a search. If (U-1, n; s-1, q) is impossible, no scheme for
// (U, n; s, q) has a query that pins a bit, and leaving those out shrinks the tree a great deal. So
// the chain goes down to where the counting bound takes over. A scheme for a smaller problem is not
// lost either: it extends by a private bit for each further element.
#include "engines/exhaustive/chain.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include <fmt/core.h>
#include <fmt/format.h>

#include "problem/sets.hpp"

namespace bpds::exhaustive {
namespace {

Problem shrunk(Problem problem, int bits) {
  problem.universe -= bits;
  problem.space -= bits;
  return problem;
}

/// The part of `range` in one layout's tree, if there is any.
std::optional<SearchRange> within_layout(const SearchRange& range, int layout) {
  const Position start{layout};
  if ((!range.from.empty() && range.from[0] > layout) || (range.to && *range.to <= start))
    return std::nullopt;
  SearchRange inner;
  if (range.from > start) inner.from.assign(range.from.begin() + 1, range.from.end());
  if (range.to && range.to->front() == layout)
    inner.to.emplace(range.to->begin() + 1, range.to->end());
  return inner;
}

}  // namespace

Problem with_distinct_queries(Problem problem) {
  problem = normalised(problem);
  if (problem.capacity == 0) problem.universe = std::min(problem.universe, 1);
  return problem;
}

RefutationStep plain_step(const Problem& problem) {
  return {RefutationStep::Method::kSearch,
          problem,
          {},
          false,
          fmt::format("search-{}.bin", problem.space)};
}

Derivation chain_of(const Problem& problem, const Switches& switches) {
  require_searchable(with_distinct_queries(problem));
  const Problem normal = normalised(problem);
  const bool lemma_applies = switches.pinned_bits && problem.decoders == Decoders{} &&
                             normal.capacity > 0 && normal.probes > 0 &&
                             problem.universe > problem.space;
  int length = 0;
  // At s = 0 the counting bound holds, so the chain ends there at the latest.
  while (lemma_applies && !sets_outnumber_memories(shrunk(problem, length))) ++length;
  if (length == 0) return {plain_step(problem)};
  Derivation steps{{RefutationStep::Method::kCounting, shrunk(problem, length)}};
  while (length-- > 0) {
    extend(steps, plain_step(shrunk(problem, length)));
    steps.back().pinned_bit = true;
  }
  return steps;
}

ChainStep::ChainStep(const Problem& whole, const RefutationStep& step, const Switches& switches)
    : asked_(step.problem),
      searched_(with_distinct_queries(asked_)),
      whole_space_(whole.space),
      rules_{switches, step.pinned_bit} {
  require_searchable(searched_);
  layouts_ = layouts_of(searched_);
}

const Brancher& ChainStep::brancher(int layout, const StopToken& stop) {
  if (layout_ != layout) {
    layout_ = -1;
    brancher_.emplace(searched_, candidates_.emplace(searched_, layouts_.at(layout), stop), rules_);
    layout_ = layout;
  }
  return *brancher_;
}

Family ChainStep::search(const TreeOptions& options, const StopToken& stop, std::uint64_t& nodes) {
  if (searched_.universe == 0) return std::vector<Query>();
  stop.begin_stage("searching " + to_string(asked_));
  for (int layout = 0; layout < layouts(); ++layout) {
    const auto range = within_layout(options.range, layout);
    if (!range) continue;
    TreeOptions tree = options;
    tree.range = *range;
    tree.tree_number = layout;
    tree.trees = layouts();
    if (options.sink) {
      tree.sink = [&](std::string_view bytes, std::optional<Position> next) {
        if (next) next->insert(next->begin(), layout);
        options.sink(bytes, next);
      };
    }
    Family family = search_tree(brancher(layout, stop), tree, stop, nodes);
    if (!family) continue;
    family->resize(asked_.universe, Query(family->front()));
    for (int bit = asked_.space; bit < whole_space_; ++bit)
      family->push_back(conjunction_query(std::array{bit}));
    return family;
  }
  return std::nullopt;
}

}  // namespace bpds::exhaustive
