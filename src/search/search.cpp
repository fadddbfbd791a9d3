#include "search/search.hpp"

#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <array>

#include "core/errors.hpp"
#include "core/sets.hpp"
#include "search/tree.hpp"

namespace bpds::search {
namespace {

using Family = std::optional<std::vector<Query>>;

/// A smaller problem that takes more nodes than this waits until the larger ones are done.
constexpr std::uint64_t kQuickNodes = 1'000'000;

/// With capacity 0 only the empty set is stored, and all elements can share one query.
Problem with_distinct_queries(Problem problem) {
  problem = normalised(problem);
  if (problem.capacity == 0) problem.universe = std::min(problem.universe, 1);
  return problem;
}

Family search_layouts(const Problem& asked, TreeOptions tree, const Budget& budget, Record* record,
                      std::uint64_t& nodes) {
  const Problem problem = with_distinct_queries(asked);
  if (problem.universe == 0) return std::vector<Query>();
  const auto layouts = layouts_of(problem);
  budget.begin_stage("searching " + to_string(asked));
  tree.share = 1.0 / static_cast<double>(std::max<std::size_t>(layouts.size(), 1));
  for (const Layout& layout : layouts) {
    const Candidates candidates(problem, layout, budget);
    if (Family family = search_tree(problem, candidates, tree, budget, record, nodes)) {
      family->resize(asked.universe, Query(family->front()));
      return family;
    }
  }
  return std::nullopt;
}

Problem shrunk(Problem problem, int bits) {
  problem.universe -= bits;
  problem.space -= bits;
  return problem;
}

/// Decides the chain (U-k, s-k), ..., (U, s). Each link may skip the candidates that pin a bit,
/// because a scheme with one of those would shrink to a scheme for the link below.
class Chain {
 public:
  Chain(const Problem& problem, const EngineOptions& options)
      : problem_(problem), options_(options) {
    const Problem normal = normalised(problem);
    const bool lemma_applies = options.switches.pinned_bits && problem.decoders == Decoders{} &&
                               normal.capacity > 0 && normal.probes > 0 &&
                               problem.universe > problem.space;
    // At s = 0 the counting bound holds, so the chain ends there at the latest.
    while (lemma_applies && !sets_outnumber_memories(shrunk(problem, length_))) ++length_;
    for (int bits = length_; bits >= 0; --bits) {
      const Problem link = shrunk(problem, bits);
      finding_.steps.push_back({RefutationStep::Method::kCounting, link.universe, link.space});
    }
  }

  /// Small links go first, as a scheme for one extends to all above. But a link can be far harder
  /// than finding a scheme above it, so the slow ones are taken from the top down.
  Finding decide() {
    int slow = std::max(length_ - 1, 0);
    try {
      for (; slow > 0; --slow) {
        if (solve_link(slow, kQuickNodes)) return finding_;
      }
    } catch (const OutOfNodes&) {
      options_.budget.require_running();
    }
    for (int bits = 0; bits <= slow; ++bits) {
      if (solve_link(bits, std::nullopt)) break;
    }
    return finding_;
  }

 private:
  /// True if the link that is `bits` smaller has a scheme, which is then extended to the problem.
  bool solve_link(int bits, std::optional<std::uint64_t> node_limit) {
    const Problem link = shrunk(problem_, bits);
    RefutationStep& step = finding_.steps[length_ - bits];
    step.method = RefutationStep::Method::kSearch;
    step.pinned_bit = length_ > 0;
    step.evidence = fmt::format("search-{}.bin", link.space);
    std::optional<Record> record;
    if (options_.evidence) record.emplace(*options_.evidence / step.evidence);
    TreeOptions tree{options_.switches};
    tree.skip_pinning = step.pinned_bit;
    tree.parallel = options_.threads > 1;
    tree.node_limit = node_limit;
    finding_.queries =
        search_layouts(link, tree, options_.budget, record ? &*record : nullptr, finding_.nodes);
    if (!finding_.queries) {
      if (record) record->commit();
      return false;
    }
    for (int bit = link.space; bit < problem_.space; ++bit) {
      finding_.queries->push_back(threshold_query(std::array{bit}, 1));
    }
    finding_.steps.clear();
    return true;
  }

  const Problem& problem_;
  const EngineOptions& options_;
  int length_ = 0;
  Finding finding_;
};

}  // namespace

Finding decide(const Problem& problem, const EngineOptions& options) {
  require_searchable(with_distinct_queries(problem));
  // Without this, oneTBB warns about and ignores more threads than there are cores.
  const tbb::global_control limit(
      tbb::global_control::max_allowed_parallelism,
      std::max(options.threads, tbb::this_task_arena::max_concurrency()));
  return tbb::task_arena(options.threads).execute([&] { return Chain(problem, options).decide(); });
}

Family scout(const Problem& problem, const EngineOptions& options) {
  require_searchable(with_distinct_queries(problem));
  TreeOptions tree{options.switches};
  tree.hopeful = true;
  std::uint64_t nodes = 0;
  return search_layouts(problem, tree, options.budget, nullptr, nodes);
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
