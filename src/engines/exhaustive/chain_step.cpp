// One search of a chain, over the trees of all its layouts. A scheme for a smaller problem of the
// class `any` is not lost: it extends by a private bit for each further element.
#include "engines/exhaustive/chain_step.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include <fmt/core.h>
#include <fmt/format.h>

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

std::string record_name(int space) { return fmt::format("search-{}.bin", space); }

RefutationStep plain_step(const Problem& problem) {
  return {RefutationStep::Method::kSearch, problem, {}, false, 0, record_name(problem.space)};
}

ChainStep::ChainStep(const Problem& whole, const RefutationStep& step, const Switches& switches)
    : whole_space_(whole.space), rules_{switches} {
  change_to(step);
  layouts_ = layouts_of(searched_);
}

void ChainStep::change_to(const RefutationStep& step) {
  asked_ = step.problem;
  searched_ = with_distinct_queries(asked_);
  require_searchable(searched_);
  rules_.skip_pinning = step.pinned_bit;
  rules_.degree = step.degree;
  brancher_.reset();
}

const Brancher& ChainStep::brancher(int layout, const StopToken& stop) {
  if (layout_ != layout) {
    layout_ = -1;
    brancher_.reset();
    candidates_.emplace(searched_, layouts_.at(layout), stop);
    layout_ = layout;
  }
  return brancher_ ? *brancher_ : brancher_.emplace(searched_, *candidates_, rules_);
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
      tree.sink = [&](std::string_view bytes, std::optional<Position> next, std::uint64_t visited) {
        if (next) next->insert(next->begin(), layout);
        options.sink(bytes, next, visited);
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
