#include "front/api/bridge.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "schemes/constructions/named_program.hpp"
#include "schemes/linear/linear_program.hpp"
#include "schemes/program/unfold.hpp"
#include "support/problem/listing.hpp"
#include "support/schedule/time_slice.hpp"
#include "support/util/limits.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/util/cores.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::api {
namespace {

bpds::Query inward_query(const Query& query, std::size_t element) {
  QueryBuilder builder;
  std::vector<int> names{bpds::Query::kFalse, bpds::Query::kTrue};
  const auto renamed = [&](int name) {
    if (name >= 0 && name < std::ssize(names)) return names[name];
    throw Error(
        fmt::format("query {}: the subtree {} is no answer and no earlier node", element, name));
  };
  for (const auto& [probe, zero, one] : query.nodes) {
    if (probe < 0) throw Error(fmt::format("query {}: the address {} is negative", element, probe));
    names.push_back(builder.probe(probe, renamed(zero), renamed(one)));
  }
  return builder.finish(renamed(query.root));
}

/// Programs count on the lists that are within the limits, even where the check needs none.
template <typename List>
Scheme listed_as_far_as_it_fits(const bpds::Problem& claim, const StopToken& stop, List list) {
  // The best scheme of a call that was stopped still gets a moment.
  constexpr double kSecondsAfterStop = 0.5;
  const TimeSlice moment({}, kSecondsAfterStop);
  bpds::Scheme listed{claim, {}, {}};
  try {
    const StopToken token = stop.requested() ? moment.stop() : stop;
    list(listed, token);
    if (const auto flaw =
            checker::find_wrong_memory(listed.queries, claim.space, listed.memories, token))
      throw InternalError("the list of a checked scheme is wrong: " + flaw->reason);
  } catch (const Undecided&) {
    // The verdict stands without the rest.
    listed.memories.clear();
  }
  return *outward(std::optional(std::move(listed)));
}

}  // namespace

bpds::Problem inward(const Problem& problem) {
  bpds::Problem inner{problem.universe, problem.capacity, problem.space,
                      problem.probes,   problem.adaptive, parse_decoders(problem.decoders)};
  for (const bpds::Parameter parameter : kParameters) {
    if (const int value = value_of(inner, parameter); value < 0 || value > limits::kParameter)
      throw Error(fmt::format("{}: expected a number from 0 to {}, but got {}",
                              to_string(parameter), limits::kParameter, value));
  }
  inner.adaptive |= is_always_adaptive(inner.decoders);
  return inner;
}

entry::Options inward(const Options& options) {
  if (options.threads < 0 || options.threads > limits::kThreads)
    throw Error(fmt::format("threads: expected a number from 0 to {}", limits::kThreads));
  if (options.seconds && std::isnan(*options.seconds))
    throw Error("the time limit is not a number");
  return {{.engine = engines::engine_named(options.engine),
           .switches = entry::switches_without(options.disable),
           .threads = options.threads > 0 ? options.threads : available_cores(),
           .seed = options.seed,
           .certificate = entry::as_folder(options.certificate),
           .checkpoint = entry::as_folder(options.checkpoint),
           .stream_check = options.stream_check},
          options.given,
          options.seconds};
}

bpds::Scheme inward(const Scheme& scheme) {
  bpds::Scheme inner{inward(scheme.problem), {}, {}};
  const bpds::Problem& claim = inner.claim;
  require_scheme_fits(claim);
  for (const Query& query : scheme.queries)
    inner.queries.push_back(inward_query(query, inner.queries.size()));
  for (const auto& [set, memory] : scheme.memories) {
    if (std::ssize(set) > claim.capacity ||
        std::ranges::adjacent_find(set, std::greater_equal()) != set.end() ||
        (!set.empty() && (set.front() < 0 || set.back() >= claim.universe)))
      throw Error(
          fmt::format("memories: {} is no set of at most {} of the {} elements, which count from 0",
                      to_string(set), claim.capacity, claim.universe));
    if (std::ssize(memory) != claim.space)
      throw Error(fmt::format("memories: that of {} has {} bits, but the space is {}",
                              to_string(set), memory.size(), claim.space));
    inner.memories.push_back({set, memory});
  }
  return inner;
}

Problem outward(const bpds::Problem& problem) {
  return {problem.universe, problem.capacity, problem.space,
          problem.probes,   problem.adaptive, to_string(problem.decoders)};
}

std::optional<Scheme> outward(const std::optional<bpds::Scheme>& scheme) {
  if (!scheme) return std::nullopt;
  Scheme outer{outward(scheme->claim), {}, {}};
  for (const bpds::Query& query : scheme->queries) outer.queries.push_back(outward(query));
  for (const StoredSet& stored : scheme->memories)
    outer.memories.emplace(stored.set, stored.memory);
  return outer;
}

Scheme outward(const LinearScheme& scheme, const StopToken& stop) {
  return listed_as_far_as_it_fits(*scheme.instance->claim.as_problem(), stop,
                                  [&](bpds::Scheme& listed, const StopToken& token) {
                                    const linear::LinearProgram program(scheme);
                                    listed.queries = unfold_all(program, token);
                                    listed.memories = list_memories(program, listed.claim, token);
                                  });
}

Scheme outward(const NamedScheme& scheme, const StopToken& stop) {
  return listed_as_far_as_it_fits(scheme.claim, stop,
                                  [&](bpds::Scheme& listed, const StopToken& token) {
                                    const NamedProgram program(scheme, token);
                                    listed.queries = program.queries();
                                    if (scheme.kind != NamedScheme::kBitVector)
                                      listed.memories = list_memories(program, listed.claim, token);
                                  });
}

Query outward(const bpds::Query& query) {
  Query tree{{}, query.root};
  for (const auto& node : query.nodes) tree.nodes.push_back({node.probe, node.zero, node.one});
  return tree;
}

Report outward(const bpds::checker::Report& report) {
  return {report.status, report.verified, report.reason, report.counterexample};
}

Errors inward_errors(const std::string& kind) {
  const auto* found = std::ranges::find(kErrorsNames, kind);
  if (found == kErrorsNames.end())
    throw Error(fmt::format("errors: expected one of {}, but got '{}'",
                            fmt::join(kErrorsNames, ", "), kind));
  return static_cast<Errors>(found - kErrorsNames.begin());
}

}  // namespace bpds::api
