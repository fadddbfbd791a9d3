// All that the project knows without running an engine: lemmas refute, and constructions, models
// and their combinations give schemes. Certificates that are at hand add to both. Nothing here is
// trusted, as every result goes to the checker.
#include "deduce/deduce.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "check/lemmas.hpp"
#include "deduce/seeds.hpp"
#include "formats/certificate.hpp"
#include "problem/monotone.hpp"
#include "util/errors.hpp"
#include "util/limits.hpp"

namespace bpds::deduce {
namespace {

Derived cite(const Fact& fact) {
  Derivation steps =
      std::get<Refutation>(formats::read_certificate(fact.folder / formats::kRefutationFile)).steps;
  const std::size_t count = steps.size();
  return {std::move(steps), fact.folder, count};
}

}  // namespace

std::optional<Derived> derive(const Reductions& chain, const Knowledge& knowledge) {
  if (auto step = refute_outright(chain.back().problem, knowledge.switches))
    return Derived{lifted({std::move(*step)}, chain)};
  const std::vector<Fact> facts =
      knowledge.facts != nullptr ? knowledge.facts->strongest() : std::vector<Fact>();
  // The smallest problem has the smallest evidence.
  for (std::size_t links = chain.size(); links > 0; --links) {
    for (const Fact& fact : facts) {
      if (fact.verdict != Verdict::kImpossible ||
          !check::contradicts(fact.problem, chain[links - 1].problem))
        continue;
      Derived derived = cite(fact);
      if (derived.cited_steps + links > limits::kDerivationSteps) continue;
      derived.steps = lifted(std::move(derived.steps), std::span(chain).first(links));
      return derived;
    }
  }
  return std::nullopt;
}

std::optional<BestKnownSchemes> known_schemes(const Problem& problem, const Knowledge& knowledge,
                                              const StopToken& stop) {
  const Problem normal = normalised(problem);
  if (!knowledge.switches.constructions || normal.capacity == 0 || !(widest_query(normal) > 0) ||
      excess_of([&] { require_memories_fit(normal); }))
    return std::nullopt;
  BestKnownSchemes known(normal);
  std::vector<Seed> seeds = construction_seeds(normal, stop);
  std::ranges::move(model_seeds(normal), std::back_inserter(seeds));
  if (knowledge.facts != nullptr)
    std::ranges::move(fact_seeds(normal, *knowledge.facts), std::back_inserter(seeds));
  known.add(seeds, stop);
  return known;
}

Verdict quick_verdict(const Problem& problem, const Switches& switches) {
  if (find_trivial_scheme(problem)) return Verdict::kExists;
  return refute_outright(reductions_of(problem, switches).back().problem, switches)
             ? Verdict::kImpossible
             : Verdict::kUnknown;
}

Verdict verdict_without_engine(const Problem& problem, const Knowledge& knowledge,
                               const StopToken& stop) {
  if (find_trivial_scheme(problem)) return Verdict::kExists;
  if (derive(reductions_of(problem, knowledge.switches), knowledge)) return Verdict::kImpossible;
  const auto known = known_schemes(problem, knowledge, stop);
  return known && known->universe(problem.space) >= problem.universe ? Verdict::kExists
                                                                     : Verdict::kUnknown;
}

}  // namespace bpds::deduce
