// One search of a chain, over the trees of all its layouts. A scheme for a smaller problem of the
// class `any` is not lost: it extends by a private bit for each further element.
#include "solve/engines/exhaustive/chain_step.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include <fmt/format.h>

#include "support/problem/queries.hpp"

namespace bpds::exhaustive {
namespace {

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

ChainStep::ChainStep(const Problem& whole, const RefutationStep& step, const Switches& switches,
                     StopToken stop)
    : whole_space_(whole.space), rules_{switches}, stop_(std::move(stop)) {
  change_to(step);
  layouts_ = layouts_of(searched_);
}

void ChainStep::change_to(const RefutationStep& step) {
  if (brancher_ && asked_ == step.problem && rules_.skip_pinning == step.pinned_bit &&
      rules_.degree == step.degree && rules_.weights == step.weights)
    return;
  asked_ = step.problem;
  searched_ = with_distinct_queries(asked_);
  require_searchable(searched_);
  rules_.skip_pinning = step.pinned_bit;
  rules_.degree = step.degree;
  rules_.weights = step.weights && has_weights(searched_);
  brancher_.reset();
}

const Brancher& ChainStep::brancher(int layout) {
  if (layout_ != layout) {
    layout_ = -1;
    brancher_.reset();
    candidates_.emplace(searched_, layouts_.at(layout), stop_);
    layout_ = layout;
  }
  return brancher_ ? *brancher_ : brancher_.emplace(searched_, *candidates_, rules_);
}

std::optional<Queries> ChainStep::search(const TreeOptions& options, const StopToken& turn,
                                         std::uint64_t& nodes) {
  if (searched_.universe == 0) return Queries();
  turn.progress().begin_stage("searching " + to_string(asked_));
  for (int layout = 0; layout < layouts(); ++layout) {
    const auto range = within_layout(options.range, layout);
    if (!range) continue;
    TreeOptions tree = options;
    tree.range = *range;
    tree.tree_number = layout;
    tree.trees = layouts();
    if (options.sink) {
      tree.sink = [&](std::string_view bytes, std::optional<Position> next, std::uint64_t visited) {
        if (next) next->insert(next->begin(), layout);
        options.sink(bytes, next, visited);
      };
    }
    std::optional<Queries> queries = search_tree(brancher(layout), tree, turn, nodes);
    if (!queries) continue;
    queries->resize(asked_.universe, Query(queries->front()));
    return with_private_bits(std::move(*queries), asked_.space, whole_space_);
  }
  return std::nullopt;
}

}  // namespace bpds::exhaustive
