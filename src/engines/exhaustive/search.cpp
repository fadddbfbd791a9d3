// The engine `search`. It builds a family of U queries depth first, and drops each candidate that
// cannot belong to a scheme with those chosen so far. If no family is left, there is no scheme.
// docs/search.md has the rules, and the checker replays each use of them.
//
// This file runs the searches of a chain (chain.hpp) in a good order, with or without a checkpoint.
#include "engines/exhaustive/search.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "engines/exhaustive/checkpoint.hpp"
#include "util/errors.hpp"

namespace bpds::exhaustive {
namespace {

namespace fs = std::filesystem;

/// A smaller problem that takes more nodes than this waits until the larger ones are done.
constexpr std::uint64_t kQuickNodes = 1'000'000;

class ChainSearch {
 public:
  ChainSearch(const Problem& problem, const EngineOptions& options)
      : problem_(problem),
        options_(options),
        result_{std::nullopt, chain_of(problem, options.switches)} {}

  /// Small steps go first, as a scheme for one extends to all above. But a step can be far harder
  /// than finding a scheme above it, so the slow ones are taken from the top down.
  EngineResult decide() {
    const int last = static_cast<int>(result_.steps.size()) - 1;
    int slow = std::min(last, 1);
    try {
      for (; slow < last; ++slow) {
        if (solve_step(slow, kQuickNodes)) return result_;
      }
    } catch (const OutOfNodes&) {
      options_.stop.throw_if_requested();
    }
    for (int step = last; step >= slow; --step) {
      if (solve_step(step, std::nullopt)) break;
    }
    return result_;
  }

 private:
  bool solve_step(int index, std::optional<std::uint64_t> node_limit) {
    const RefutationStep& step = result_.steps[index];
    ChainStep chain_step(problem_, step, options_.switches);
    std::optional<fs::path> evidence;
    if (options_.evidence) evidence = *options_.evidence / step.evidence;
    const TreeOptions tree{.threads = options_.threads,
                           .writes_record = evidence.has_value(),
                           .node_limit = node_limit,
                           .interlude = options_.interlude};
    result_.queries = options_.checkpoint ? search_resumably(chain_step, tree, evidence)
                                          : search_once(chain_step, tree, evidence);
    if (result_.queries) result_.steps.clear();
    return result_.queries.has_value();
  }

  Family search_once(ChainStep& chain_step, TreeOptions tree,
                     const std::optional<fs::path>& evidence) {
    std::optional<AtomicFile> record;
    if (evidence) {
      record.emplace(*evidence);
      tree.sink = [&](std::string_view bytes, const auto& /*next*/) { record->write(bytes); };
    }
    Family family = chain_step.search(tree, options_.stop, result_.nodes);
    if (record && !family) record->commit();
    return family;
  }

  Family search_resumably(ChainStep& chain_step, const TreeOptions& tree,
                          const std::optional<fs::path>& evidence) {
    Checkpoint checkpoint =
        Checkpoint::of_step(*options_.checkpoint, chain_step, evidence.has_value(), options_.stop);
    Family family = checkpoint.search(chain_step, tree, options_.stop, result_.nodes);
    if (evidence && !family) checkpoint.copy_record(*evidence);
    return family;
  }

  const Problem& problem_;
  const EngineOptions& options_;
  EngineResult result_;
};

}  // namespace

EngineResult decide(const Problem& problem, const EngineOptions& options) {
  return ChainSearch(problem, options).decide();
}

std::optional<std::string> refusal(const Problem& problem) {
  return excess_of([&] { require_searchable(with_distinct_queries(problem)); });
}

}  // namespace bpds::exhaustive
