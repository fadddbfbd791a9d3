// The engine `search`. It picks U queries depth first, and drops each candidate that cannot belong
// to a scheme with those chosen so far. If no branch is left, there is no scheme.
// docs/trust/search.md has the rules, and the checker replays each use of them.
#include "solve/engines/exhaustive/search.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "solve/engines/exhaustive/shapes.hpp"
#include "support/util/journal.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::exhaustive {

Search::Search(std::shared_ptr<ChainStep> candidates, RefutationStep step, EngineOptions options,
               ReaderFor reader_for)
    : candidates_(std::move(candidates)),
      step_(std::move(step)),
      options_(std::move(options)),
      reader_for_(std::move(reader_for)),
      keeps_record_(options_.evidence && !reader_for_),
      planner_(step_, options_),
      forecast_(options_.stop) {}

void Search::begin() {
  const auto begun = Checkpoint::begun_like(step_, options_);
  const auto same = std::ranges::find(begun, step_.degree, &RefutationStep::degree);
  if (step_.plan.empty())
    step_.plan = same != begun.end() ? same->plan : planner_.choose(*candidates_);
  if (!step_.plan.empty())
    journal::trace(options_.stop,
                   fmt::format("search {}: peels by the plan {}", to_string(step_.problem),
                               fmt::join(step_.plan, " ")));
  // A record is too large to wait in memory for its next turn.
  const auto folder =
      options_.checkpoint || !keeps_record_ ? options_.checkpoint : options_.evidence;
  place_ = folder ? Checkpoint::of_step(*folder, step_, options_)
                  : Checkpoint(reader_for_ ? reader_for_(step_) : nullptr);
}

EngineResult Search::run(const StopToken& turn, std::uint64_t& nodes) {
  if (!place_) {
    turn.progress().begin_stage("planning the search of " + to_string(step_.problem));
    begin();
  }
  Checkpoint& place = place_.value();
  candidates_->change_to(step_);
  const TreeOptions tree{.threads = options_.threads,
                         .writes_record = options_.evidence.has_value(),
                         .forecast = &forecast_};
  if (auto queries = place.search(*candidates_, tree, turn, nodes)) {
    assert(std::ssize(*queries) == step_.problem.universe);
    discard();
    return {std::move(queries)};
  }
  if (keeps_record_) place.copy_record(*options_.evidence / step_.evidence);
  return {std::nullopt, {step_}};
}

void Search::discard() {
  if (place_ && !place_->was_resumed()) place_->discard();
}

std::optional<std::string> refusal(const Problem& problem) {
  return excess_of([&] { require_searchable(with_distinct_queries(problem)); });
}

}  // namespace bpds::exhaustive
