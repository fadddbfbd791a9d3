#include "search/completion.hpp"
#include <cstdint>
#include <optional>
#include <vector>

#include "search/search.hpp"
#include "search/shapes.hpp"

namespace bpds::search {
namespace {

constexpr double kMostTableWords = 2e6;
constexpr double kMostCandidates = 1e5;
constexpr std::uint64_t kMostNodes = 5'000;

}  // namespace

bool Completer::suits(const Problem& problem) {
  if (refusal(problem) || problem.decoders.kind == Decoders::Kind::kThreeTable) return false;
  const double candidates = estimate_query_count(problem);
  return candidates <= kMostCandidates &&
         candidates * table_words(problem.space) <= kMostTableWords;
}

Completer::Completer(const Problem& problem, const Switches& switches, const Budget& budget)
    : candidates_(problem, Layout(problem.space), budget),
      brancher_(problem, candidates_, {switches}) {}

Family Completer::complete(const std::vector<Query>& given, const Budget& budget) const {
  TreeOptions options{.node_limit = kMostNodes};
  for (const Query& query : given) options.given.push_back(candidates_.number_of(query));
  try {
    std::uint64_t nodes = 0;
    return search_tree(brancher_, options, budget.part(false), nodes);
  } catch (const OutOfNodes&) {
    return std::nullopt;
  }
}

}  // namespace bpds::search
