// Lower bounds on the space. Each is tested at the smallest universes that would break it, as a
// scheme for a larger one would contain a scheme for those.
#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "solve/publish.hpp"
#include "studies/theorems/checks.hpp"
#include "studies/theorems/formulas.hpp"
#include "support/formats/query_text.hpp"
#include "support/problem/names.hpp"
#include "support/util/big_functions.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::theorems {
namespace {

using solve::Engine;

/// An instance that the counting bound refutes is no case that could have failed.
Outcome refute_all(const std::vector<Problem>& problems, Engine engine, const ProveOptions& asked,
                   std::string range) {
  std::map<std::string, int> by_engine;
  for (const Problem& problem : problems) {
    const solve::Answer answer = decide_with_evidence(problem, engine, asked);
    ++by_engine[answer.engine];
    if (!answer.scheme) continue;
    std::vector<std::string> queries;
    for (const Query& query : answer.scheme->queries)
      queries.push_back(formats::short_query_text(query));
    throw Counterexample(
        fmt::format("{} has a scheme: {}", to_string(problem), fmt::join(queries, "; ")));
  }
  std::vector<std::string> counts;
  counts.reserve(by_engine.size());
  for (const auto& [name, count] : by_engine)
    counts.push_back(fmt::format("{} by {}", count, name == "trivial" ? "counting" : name));
  return {Outcome::kVerifiedInRange, std::move(range),
          fmt::format("checked refutations: {}", fmt::join(counts, ", ")),
          std::ssize(problems) - std::ranges::count_if(problems, sets_outnumber_memories)};
}

/// For the claims that are themselves about counting. CaDiCaL knows nothing of that bound.
Outcome refute_without_counting(const std::vector<Problem>& problems, const ProveOptions& asked,
                                std::string range) {
  Outcome outcome = refute_all(problems, Engine::kCadical, asked, std::move(range));
  outcome.cases = std::ssize(problems);
  return outcome;
}

struct Box {
  int least_capacity;
  int most_capacity;
  int least_probes;
  int most_probes;
  int most_space;
  bool adaptive;
};

/// For each n, q and s of the box, the least U >= n at which `allows` fails.
Outcome refute_violations(const Box& box, const ProveOptions& asked,
                          const std::function<bool(const Problem&)>& allows,
                          int least_universe = 1) {
  constexpr int kMostUniverse = 100'000;
  std::vector<Problem> problems;
  for (int space = 1; space <= box.most_space; ++space) {
    for (int probes = box.least_probes; probes <= box.most_probes; ++probes) {
      for (int capacity = box.least_capacity; capacity <= box.most_capacity; ++capacity) {
        Problem problem{std::max(capacity, least_universe), capacity, space, probes, box.adaptive};
        while (problem.universe < kMostUniverse && allows(problem)) ++problem.universe;
        if (!allows(problem)) problems.push_back(problem);
      }
    }
  }
  return refute_all(
      problems, Engine::kAuto, asked,
      fmt::format("all U; n = {}..{}, q = {}..{}, s <= {}", box.least_capacity, box.most_capacity,
                  box.least_probes, box.most_probes, box.most_space));
}

/// (U, n; U - 1, q), or with `stronger` (U, n; U, q), for U up to `most`.
std::vector<Problem> one_bit_short(int most, int capacity, int probes, bool stronger) {
  std::vector<Problem> problems;
  for (int universe = 1; universe <= most; ++universe)
    problems.push_back({universe, capacity, universe - (stronger ? 0 : 1), probes});
  return problems;
}

Outcome crowd_bound_from(const ProveOptions& asked, bool needs_enough_bits) {
  return refute_violations(
      {1, 4, 1, 3, 7 + asked.widen, false}, asked, [&](const Problem& problem) {
        const Big crowd = asked.stronger ? Big(1) : crowd_size(problem.capacity, problem.probes);
        return (needs_enough_bits && problem.space < problem.probes) ||
               binomial(problem.space, problem.probes) * crowd >= problem.universe;
      });
}

}  // namespace

solve::Answer decide_with_evidence(const Problem& problem, Engine engine,
                                   const ProveOptions& asked) {
  const ScratchFolder scratch;
  solve::Options options = asked.options;
  options.engine = engine;
  // A lemma may be the very statement that is tested, in other words.
  options.switches = without(SwitchInfo::kDeduction, options.switches);
  options.certificate = asked.options.certificate.value_or(scratch.path()) / file_stem(problem);
  solve::Answer answer = solve::decide(problem, options);
  if (answer.verdict == Verdict::kUnknown)
    throw Undecided(fmt::format("{} is undecided: {}", to_string(problem), answer.reason));
  if (asked.options.certificate) solve::publish(answer, *options.certificate);
  return answer;
}

Outcome one_probe(const ProveOptions& asked) {
  const int most = 12 + asked.widen;
  return refute_all(one_bit_short(most, 1, 1, asked.stronger), Engine::kCadical, asked,
                    fmt::format("U <= {}", most));
}

Outcome two_probes(const ProveOptions& asked) {
  const int most = 10 + asked.widen;
  return refute_all(one_bit_short(most, asked.stronger ? 1 : 2, 2, false), Engine::kCadical, asked,
                    fmt::format("U <= {}", most));
}

Outcome adaptivity_saves(const ProveOptions& asked) {
  const int space = asked.stronger ? 9 : 8;
  std::vector<Problem> problems = one_bit_short(space, 2, 2, false);
  for (Problem& problem : problems) problem.adaptive = true;
  problems.push_back({space + 1, 2, space, 2, false});
  const Outcome refuted = refute_all(problems, Engine::kSearch, asked, "");
  const Problem saving{space + 1, 2, space, 2, true};
  if (!decide_with_evidence(saving, Engine::kSearch, asked).scheme)
    throw Counterexample(to_string(saving) + " has no scheme");
  return {Outcome::kProved, "the whole claim", "a checked scheme; " + refuted.evidence,
          refuted.cases + 1};
}

// The search counts memories itself, and `auto` uses this very bound, so CaDiCaL decides.
Outcome counting_bound(const ProveOptions& asked) {
  const int most = 3 + asked.widen;
  std::vector<Problem> problems;
  for (int space = 0; space <= most; ++space) {
    for (int capacity = 1; capacity <= space + 1; ++capacity) {
      Problem problem{capacity, capacity, space, space};
      while (binomial_sum(problem.universe, capacity) + (asked.stronger ? 1 : 0) <= 1 << space)
        ++problem.universe;
      problems.push_back(problem);
    }
  }
  return refute_without_counting(problems, asked, fmt::format("all U, n and q; s <= {}", most));
}

Outcome antichain_bound(const ProveOptions& asked) {
  return refute_violations({1, 4, 1, 3, 9 + asked.widen, true}, asked, [&](const Problem& problem) {
    return antichain_fits(problem.universe, problem.capacity, problem.probes,
                          (asked.stronger ? 1 : 2) * problem.space);
  });
}

Outcome crowd_bound(const ProveOptions& asked) { return crowd_bound_from(asked, true); }
Outcome crowd_bound_as_printed(const ProveOptions& asked) { return crowd_bound_from(asked, false); }

// If y bits answer y + 1 elements, those alone are a (y + 1, n; y, q) scheme.
Outcome niceness(const ProveOptions& asked) {
  const int most = 3 + asked.widen;
  std::vector<Problem> problems;
  for (int bits = 1; bits <= most; ++bits)
    problems.push_back({bits + (asked.stronger ? 0 : 1), bits + 1, bits, bits});
  return refute_without_counting(problems, asked,
                                 fmt::format("all U, n, s and q; groups of up to {} bits", most));
}

Outcome three_probe_bound(const ProveOptions& asked) {
  return refute_violations(
      {4, 8, 3, 3, 8 + asked.widen, false}, asked, [&](const Problem& problem) {
        const Fraction constant = asked.stronger ? fraction(5, 4) : fraction(1, 4);
        return power(Big(problem.space), 3) >=
               power(constant, 3) * problem.capacity * problem.capacity * problem.universe;
      });
}

}  // namespace bpds::theorems
