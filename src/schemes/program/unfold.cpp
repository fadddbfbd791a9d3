// Turns a query that is a program into a decision tree. The program is run once for each path: it
// gets the values of the path so far, and 0 for every new bit, and the tree is built on the way
// back. A query sees the memory only through its probes, so the tree computes the same function.
#include "schemes/program/unfold.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/problem/queries.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/errors.hpp"

namespace bpds {
namespace {

/// Runs a query again and again. Each run follows the values in `path_`, and reads 0 beyond them.
class Explorer : public Prober {
 public:
  Explorer(const SchemeProgram& program, Int element, const StopToken& stop)
      : program_(program), element_(element), stop_(stop) {}

  Query explore() { return builder_.finish(subtree()); }

  bool bit(Int address) override {
    for (const auto& [read, value] : path_) {
      if (read == address) return value;
    }
    if (path_.size() == limits::kTreeDepth)
      too_large(fmt::format("makes more than {} probes", limits::kTreeDepth));
    return path_.emplace_back(address, false).second;
  }

 private:
  [[noreturn]] void too_large(const std::string& excess) const {
    throw TooLarge(fmt::format("the query of element {} {}, which is the limit", element_, excess));
  }

  int subtree() {
    stop_.throw_if_requested();
    if (++paths_ > limits::kQueryPaths)
      too_large(fmt::format("has more than {} paths", limits::kQueryPaths));
    const std::size_t given = path_.size();
    int below = program_.answer(element_, *this) ? Query::kTrue : Query::kFalse;
    for (; path_.size() > given; path_.pop_back()) {
      path_.back().second = true;
      const int one = subtree();
      below = builder_.probe(static_cast<int>(path_.back().first), below, one);
    }
    return below;
  }

  const SchemeProgram& program_;
  Int element_;
  const StopToken& stop_;
  QueryBuilder builder_;
  std::vector<std::pair<Int, bool>> path_;
  Int paths_ = 0;
};

bool answer_on(const Query& query, const std::vector<int>& support, std::uint32_t row) {
  int at = query.root;
  while (at >= Query::kFirstNode) {
    const auto input = std::ranges::lower_bound(support, query.node(at).probe) - support.begin();
    at = (row >> input & 1) != 0 ? query.node(at).one : query.node(at).zero;
  }
  return at == Query::kTrue;
}

/// A tree that reads only the bits that the function depends on, and for few bits the shallowest.
Query with_fewer_probes(const Query& query, bool adaptive) {
  auto support = query.support();
  if (support.size() > limits::kClassSupport) return query;
  Query ordered =
      tabulated_query(support, [&](std::uint32_t row) { return answer_on(query, support, row); });
  support = ordered.support();
  if (!adaptive) return ordered;
  if (support.size() > limits::kTableInputs)
    return ordered.depth() < query.depth() ? ordered : query;
  std::uint64_t table = 0;
  for (std::uint32_t row = 0; row < 1U << support.size(); ++row)
    table |= static_cast<std::uint64_t>(answer_on(ordered, support, row)) << row;
  std::vector<BitLiteral> inputs(support.size());
  for (std::size_t input = 0; input < support.size(); ++input) inputs[input] = {support[input]};
  return substituted(shallowest_query(table, static_cast<int>(support.size())), inputs, false);
}

void require_within(Int size, Int limit, std::string_view what) {
  if (size > limit)
    throw TooLarge(fmt::format("the scheme has {} {}, and the limit for listing its queries is {}",
                               size, what, limit));
}

}  // namespace

Problem claim_of(const SchemeProgram& program) {
  require_within(program.universe, limits::kSchemeUniverse, "elements");
  require_within(program.map.space(), limits::kSchemeSpace, "bits");
  const auto narrow = [](Int value) {
    return static_cast<int>(std::min<Int>(value, limits::kParameter));
  };
  return {narrow(program.universe), narrow(program.capacity), narrow(program.map.space()),
          narrow(program.probes), program.adaptive};
}

Query unfold(const SchemeProgram& program, Int element, const StopToken& stop, Int coin) {
  require_within(program.map.space(), limits::kParameter, "bits");
  Explorer explorer(program, element, stop);
  explorer.coin = coin;
  Query query = explorer.explore();
  const Int probes = program.adaptive ? query.depth() : std::ssize(query.support());
  return probes > program.probes ? with_fewer_probes(query, program.adaptive) : query;
}

Queries unfold_all(const SchemeProgram& program, const StopToken& stop) {
  if (program.error)
    throw InputError("this needs a deterministic scheme, and the scheme is randomized");
  Queries queries(claim_of(program).universe);
  stop.progress().begin_stage("building the decision trees");
  Int nodes = 0;
  for (Int element = 0; element < program.universe; ++element) {
    queries[element] = unfold(program, element, stop);
    require_within(nodes += std::ssize(queries[element].nodes), limits::kTreeNodes,
                   "or more tree nodes");
    stop.progress().add_done(1.0 / static_cast<double>(program.universe));
  }
  return queries;
}

std::vector<RandomQuery> unfold_randomized(const SchemeProgram& program, const StopToken& stop) {
  std::vector<RandomQuery> queries(claim_of(program).universe);
  stop.progress().begin_stage("building the decision trees");
  Int nodes = 0;
  for (Int element = 0; element < program.universe; ++element) {
    const Int coins = program.coins(element);
    for (Int coin = 0; coin < coins; ++coin) {
      queries[element].push_back(
          {fraction(1, to_big(coins)), unfold(program, element, stop, coin)});
      require_within(nodes += 1 + std::ssize(queries[element].back().tree.nodes),
                     limits::kTreeNodes, "or more tree nodes");
    }
  }
  return queries;
}

}  // namespace bpds
