// All that the project knows without running an engine: lemmas refute, and constructions, models
// and their combinations give schemes. Certificates that are at hand add to both. Nothing here is
// trusted, as every result goes to the checker.
#include "solve/deduce/deduce.hpp"

#include <algorithm>
#include <iterator>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "solve/deduce/seeds.hpp"
#include "support/problem/listing.hpp"
#include "trusted/checker/lemmas.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::deduce {
Derivation Grounds::steps() const {
  Derivation all = lifted(fact ? fact->steps() : Derivation{*lemma}, reductions);
  if (all.size() > limits::kDerivationSteps)
    throw TooLarge(fmt::format("the derivation has {} steps, and the limit is {}", all.size(),
                               limits::kDerivationSteps));
  return all;
}

std::optional<Grounds> grounds_among(const Reductions& reductions, const Facts& facts) {
  const std::vector<Fact> known = facts.strongest();
  // The smallest problem has the smallest evidence.
  for (auto end = reductions.end(); end != reductions.begin(); --end) {
    for (const Fact& fact : known) {
      if (fact.verdict == Verdict::kImpossible &&
          checker::contradicts(fact.problem, std::prev(end)->problem))
        return Grounds{{reductions.begin(), end}, {}, fact};
    }
  }
  return std::nullopt;
}

std::optional<Grounds> grounds_by_lemma(const Reductions& reductions, const Knowledge& knowledge) {
  auto lemma = refute_outright(reductions.back().problem, knowledge.switches, knowledge.stop);
  return lemma ? std::optional(Grounds{reductions, std::move(lemma)}) : std::nullopt;
}

std::optional<Grounds> grounds_against(const Problem& problem, const Knowledge& knowledge) {
  const Reductions reductions = reductions_of(problem, knowledge.switches, knowledge.stop);
  if (auto grounds = grounds_by_lemma(reductions, knowledge)) return grounds;
  return knowledge.facts != nullptr ? grounds_among(reductions, *knowledge.facts) : std::nullopt;
}

std::shared_ptr<BestKnownSchemes> known_schemes(const Problem& problem, const Knowledge& knowledge,
                                                const StopToken& stop) {
  const Problem normal = normalised(problem);
  if (!knowledge.switches.constructions || normal.capacity == 0 || !(widest_query(normal) > 0) ||
      excess_of([&] { require_memories_fit(normal); }))
    return nullptr;
  auto known = std::make_shared<BestKnownSchemes>(normal, stop);
  std::vector<Seed> seeds = construction_seeds(normal, stop);
  std::ranges::move(model_seeds(normal), std::back_inserter(seeds));
  if (knowledge.facts != nullptr)
    std::ranges::move(fact_seeds(normal, *knowledge.facts, stop), std::back_inserter(seeds));
  known->add(seeds, stop);
  return known;
}

Verdict quick_verdict(const Problem& problem, const Switches& switches, const StopToken& stop) {
  if (find_trivial_scheme(problem)) return Verdict::kExists;
  return grounds_against(problem, {switches, nullptr, stop}) ? Verdict::kImpossible
                                                             : Verdict::kUnknown;
}

}  // namespace bpds::deduce
