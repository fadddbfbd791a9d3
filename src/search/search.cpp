#include "search/search.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "core/errors.hpp"
#include "search/checkpoint.hpp"

namespace bpds::search {
namespace {

namespace fs = std::filesystem;

/// A smaller problem that takes more nodes than this waits until the larger ones are done.
constexpr std::uint64_t kQuickNodes = 1'000'000;

class ChainSearch {
 public:
  ChainSearch(const Problem& problem, const EngineOptions& options)
      : problem_(problem),
        options_(options),
        finding_{std::nullopt, chain_of(problem, options.switches)} {}

  /// Small links go first, as a scheme for one extends to all above. But a link can be far harder
  /// than finding a scheme above it, so the slow ones are taken from the top down.
  Finding decide() {
    const int last = static_cast<int>(finding_.steps.size()) - 1;
    int slow = std::min(last, 1);
    try {
      for (; slow < last; ++slow) {
        if (solve_link(slow, kQuickNodes)) return finding_;
      }
    } catch (const OutOfNodes&) {
      options_.budget.require_running();
    }
    for (int step = last; step >= slow; --step) {
      if (solve_link(step, std::nullopt)) break;
    }
    return finding_;
  }

 private:
  bool solve_link(int index, std::optional<std::uint64_t> node_limit) {
    const RefutationStep& step = finding_.steps[index];
    Link link(problem_, step, options_.switches);
    std::optional<fs::path> evidence;
    if (options_.evidence) evidence = *options_.evidence / step.evidence;
    const TreeOptions tree{.threads = options_.threads,
                           .writes_record = evidence.has_value(),
                           .node_limit = node_limit,
                           .interlude = options_.interlude};
    finding_.queries = options_.checkpoint ? search_resumably(link, tree, evidence)
                                           : search_once(link, tree, evidence);
    if (finding_.queries) finding_.steps.clear();
    return finding_.queries.has_value();
  }

  Family search_once(Link& link, TreeOptions tree, const std::optional<fs::path>& evidence) {
    std::optional<AtomicFile> record;
    if (evidence) {
      record.emplace(*evidence);
      tree.sink = [&](std::string_view bytes, const auto& /*next*/) { record->write(bytes); };
    }
    Family family = link.search(tree, options_.budget, finding_.nodes);
    if (record && !family) record->commit();
    return family;
  }

  Family search_resumably(Link& link, const TreeOptions& tree,
                          const std::optional<fs::path>& evidence) {
    Checkpoint checkpoint =
        Checkpoint::of_link(*options_.checkpoint, link, evidence.has_value(), options_.budget);
    Family family = checkpoint.search(link, tree, options_.budget, finding_.nodes);
    if (evidence && !family) checkpoint.copy_record(*evidence);
    return family;
  }

  const Problem& problem_;
  const EngineOptions& options_;
  Finding finding_;
};

}  // namespace

Finding decide(const Problem& problem, const EngineOptions& options) {
  return ChainSearch(problem, options).decide();
}

std::optional<std::string> refusal(const Problem& problem) {
  try {
    require_searchable(with_distinct_queries(problem));
    return std::nullopt;
  } catch (const TooLarge& error) {
    return error.what();
  }
}

}  // namespace bpds::search
