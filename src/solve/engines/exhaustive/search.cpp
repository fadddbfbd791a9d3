// The engine `search`. It picks U queries depth first, and drops each candidate that cannot belong
// to a scheme with those chosen so far. If no branch is left, there is no scheme.
// docs/trust/search.md has the rules, and the checker replays each use of them.
#include "solve/engines/exhaustive/search.hpp"

#include <cassert>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "solve/engines/exhaustive/shapes.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::exhaustive {

Search::Search(std::shared_ptr<ChainStep> candidates, RefutationStep step, EngineOptions options,
               RecordReader reader)
    : candidates_(std::move(candidates)),
      step_(std::move(step)),
      options_(std::move(options)),
      keeps_record_(options_.evidence && !reader),
      // A record is too large to wait in memory for its next turn.
      place_(
          options_.checkpoint || keeps_record_
              ? Checkpoint::of_step(options_.checkpoint ? *options_.checkpoint : *options_.evidence,
                                    step_, options_)
              : Checkpoint(std::move(reader))),
      forecast_(options_.stop) {}

EngineResult Search::run(const StopToken& turn, std::uint64_t& nodes) {
  candidates_->change_to(step_);
  const TreeOptions tree{.threads = options_.threads,
                         .writes_record = options_.evidence.has_value(),
                         .forecast = &forecast_};
  if (auto queries = place_.search(*candidates_, tree, turn, nodes)) {
    assert(std::ssize(*queries) == step_.problem.universe);
    discard();
    return {std::move(queries)};
  }
  if (keeps_record_) place_.copy_record(*options_.evidence / step_.evidence);
  return {std::nullopt, {step_}};
}

void Search::discard() {
  if (!place_.was_resumed()) place_.discard();
}

std::optional<std::string> refusal(const Problem& problem) {
  return excess_of([&] { require_searchable(with_distinct_queries(problem)); });
}

}  // namespace bpds::exhaustive
