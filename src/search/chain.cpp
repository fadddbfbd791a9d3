#include "search/chain.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include <fmt/core.h>
#include <fmt/format.h>

#include "core/sets.hpp"

namespace bpds::search {
namespace {

Problem shrunk(Problem problem, int bits) {
  problem.universe -= bits;
  problem.space -= bits;
  return problem;
}

/// The part of `slice` in one layout's tree, if there is any.
std::optional<Slice> within_layout(const Slice& slice, int layout) {
  const Position start{layout};
  if ((!slice.from.empty() && slice.from[0] > layout) || (slice.to && *slice.to <= start))
    return std::nullopt;
  Slice inner;
  if (slice.from > start) inner.from.assign(slice.from.begin() + 1, slice.from.end());
  if (slice.to && slice.to->front() == layout)
    inner.to.emplace(slice.to->begin() + 1, slice.to->end());
  return inner;
}

}  // namespace

Problem with_distinct_queries(Problem problem) {
  problem = normalised(problem);
  if (problem.capacity == 0) problem.universe = std::min(problem.universe, 1);
  return problem;
}

RefutationStep plain_step(const Problem& problem) {
  return {RefutationStep::Method::kSearch, problem.universe, problem.space, false,
          fmt::format("search-{}.bin", problem.space)};
}

std::vector<RefutationStep> chain_of(const Problem& problem, const Switches& switches) {
  require_searchable(with_distinct_queries(problem));
  const Problem normal = normalised(problem);
  const bool lemma_applies = switches.pinned_bits && problem.decoders == Decoders{} &&
                             normal.capacity > 0 && normal.probes > 0 &&
                             problem.universe > problem.space;
  int length = 0;
  // At s = 0 the counting bound holds, so the chain ends there at the latest.
  while (lemma_applies && !sets_outnumber_memories(shrunk(problem, length))) ++length;
  if (length == 0) return {plain_step(problem)};
  std::vector<RefutationStep> steps{
      {RefutationStep::Method::kCounting, problem.universe - length, problem.space - length}};
  while (length-- > 0) steps.emplace_back(plain_step(shrunk(problem, length))).pinned_bit = true;
  return steps;
}

Link::Link(const Problem& whole, const RefutationStep& step, const Switches& switches)
    : asked_(shrunk(whole, whole.space - step.space)),
      searched_(with_distinct_queries(asked_)),
      whole_space_(whole.space),
      rules_{switches, step.pinned_bit} {
  require_searchable(searched_);
  layouts_ = layouts_of(searched_);
}

const Brancher& Link::brancher(int layout, const Budget& budget) {
  if (layout_ != layout) {
    layout_ = -1;
    brancher_.emplace(searched_, candidates_.emplace(searched_, layouts_.at(layout), budget),
                      rules_);
    layout_ = layout;
  }
  return *brancher_;
}

Family Link::search(const TreeOptions& options, const Budget& budget, std::uint64_t& nodes) {
  if (searched_.universe == 0) return std::vector<Query>();
  budget.begin_stage("searching " + to_string(asked_));
  for (int layout = 0; layout < layouts(); ++layout) {
    const auto slice = within_layout(options.slice, layout);
    if (!slice) continue;
    TreeOptions tree = options;
    tree.slice = *slice;
    tree.tree_number = layout;
    tree.trees = layouts();
    if (options.sink) {
      tree.sink = [&](std::string_view bytes, std::optional<Position> next) {
        if (next) next->insert(next->begin(), layout);
        options.sink(bytes, next);
      };
    }
    Family family = search_tree(brancher(layout, budget), tree, budget, nodes);
    if (!family) continue;
    family->resize(asked_.universe, Query(family->front()));
    for (int bit = asked_.space; bit < whole_space_; ++bit)
      family->push_back(threshold_query(std::array{bit}, 1));
    return family;
  }
  return std::nullopt;
}

}  // namespace bpds::search
