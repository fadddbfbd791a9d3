// One search of a chain, over all its trees. A scheme for a smaller problem of the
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

/// The part of `range` in one tree, if there is any.
std::optional<SearchRange> within_tree(const SearchRange& range, int number) {
  const Position start{number};
  if ((!range.from.empty() && range.from[0] > number) || (range.to && *range.to <= start))
    return std::nullopt;
  SearchRange inner;
  if (range.from > start) inner.from.assign(range.from.begin() + 1, range.from.end());
  if (range.to && range.to->front() == number)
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
  if (levels_ && asked_ == step.problem && rules_.skip_pinning == step.pinned_bit &&
      rules_.degree == step.degree && rules_.weights == step.weights && plan_ == step.plan)
    return;
  asked_ = step.problem;
  searched_ = with_distinct_queries(asked_);
  require_searchable(searched_);
  rules_.skip_pinning = step.pinned_bit;
  rules_.degree = step.degree;
  rules_.weights = step.weights && has_weights(searched_);
  rules_.version = record_version(step);
  plan_ = step.plan;
  if (levels_) levels_->change_to(searched_, rules_, plan_);
}

const Brancher& ChainStep::brancher(int tree) {
  const std::size_t layout = tree / levels();
  if (std::exchange(layout_, layout) != layout || !levels_)
    levels_.emplace(layouts_.at(layout), stop_).change_to(searched_, rules_, plan_);
  return (*levels_)[tree % levels()];
}

std::optional<Queries> ChainStep::search(const TreeOptions& options, const StopToken& turn,
                                         std::uint64_t& nodes) {
  if (searched_.universe == 0) return Queries();
  turn.progress().begin_stage("searching " + to_string(asked_));
  for (int number = 0; number < trees(); ++number) {
    const auto range = within_tree(options.range, number);
    if (!range) continue;
    TreeOptions tree = options;
    tree.range = *range;
    const int level = number % levels();
    if (options.forecast != nullptr) {
      std::vector<const Brancher*> own(levels());
      for (int each = 0; each < levels(); ++each) own[each] = &brancher(number - level + each);
      options.forecast->resume(number / levels(), trees() / levels(), std::move(own),
                               options.threads);
    }
    tree.sink = [&](std::string_view bytes, std::optional<Position> next, std::uint64_t visited) {
      if (next) next->insert(next->begin(), number);
      if (options.sink) options.sink(bytes, next, visited);
      if (!next || options.forecast == nullptr) return;
      next->front() = level;
      options.forecast->note(*next, turn);
    };
    std::optional<Queries> queries = search_tree(brancher(number), tree, turn, nodes);
    if (!queries) continue;
    queries->resize(asked_.universe, Query(queries->front()));
    return with_private_bits(std::move(*queries), asked_.space, whole_space_);
  }
  return std::nullopt;
}

}  // namespace bpds::exhaustive
