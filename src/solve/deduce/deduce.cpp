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
#include "support/problem/derivations.hpp"
#include "support/problem/listing.hpp"
#include "support/util/big_functions.hpp"
#include "trusted/checker/lemmas.hpp"
#include "trusted/checker/query_lemmas.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::deduce {
namespace {

/// With more members, the dimension lemma gains more than splitting does.
constexpr int kMostSplitMembers = 8;

std::optional<Grounds> grounds_by_splitting(const Problem& problem, const Knowledge& knowledge);

/// A premise is asked for very often, so it gets no chain of reductions.
std::optional<Grounds> grounds_as_it_is(const Problem& problem, const Knowledge& knowledge) {
  if (auto lemma = refute_outright(problem, knowledge.switches, knowledge.stop))
    return Grounds{{{problem}}, std::move(lemma)};
  if (auto grounds = grounds_by_splitting(problem, knowledge)) return grounds;
  return knowledge.facts != nullptr ? grounds_among({{problem}}, *knowledge.facts) : std::nullopt;
}

/// The members are shared out evenly. If they are odd, one group gets the fewest readers that
/// serve, and the other gets the rest.
std::optional<Grounds> grounds_by_splitting(const Problem& problem, const Knowledge& knowledge) {
  const Problem normal = normalised(problem);
  if (!knowledge.switches.splitting || normal.capacity < 2 || normal.probes < 2)
    return std::nullopt;
  const Problem readers = checker::at_busiest_bit(normal);
  // Each group must be too large for the bit vector.
  if (readers.universe / 2 <= readers.space) return std::nullopt;
  const int members = std::min(normal.capacity, kMostSplitMembers);
  const auto group = [&](int universe, int capacity) {
    return grounds_as_it_is({universe, capacity, readers.space, readers.probes, readers.adaptive},
                            knowledge);
  };
  auto first = group(readers.universe / 2, members - members / 2);
  if (!first) return std::nullopt;
  Grounds grounds{{{problem}}, RefutationStep{RefutationStep::Method::kSplitting, problem}};
  if (members % 2 == 1) {
    const auto fewest =
        static_cast<int>(least_where([&](const Big& size) {
                           return size >= readers.universe / 2 ||
                                  group(static_cast<int>(size.get_si()), members / 2 + 1);
                         }).get_si());
    auto second = group(readers.universe - fewest, members / 2);
    if (!second) return std::nullopt;
    first = group(fewest, members / 2 + 1);
    grounds.premises.push_back(std::move(*second));
  }
  grounds.premises.push_back(std::move(*first));
  return grounds;
}

}  // namespace

Derivation Grounds::steps() const {
  Derivation all = fact ? fact->steps() : Derivation();
  if (lemma) {
    RefutationStep step = *lemma;
    for (const Grounds& premise : premises) step.premises.push_back(append(all, premise.steps()));
    if (premises.size() == 1) step.premises.resize(2, static_cast<int>(all.size()) - 1);
    all.push_back(std::move(step));
  }
  all = lifted(std::move(all), reductions);
  if (all.size() > limits::kDerivationSteps)
    throw TooLarge(fmt::format("the derivation has {} steps, and the limit is {}", all.size(),
                               limits::kDerivationSteps));
  return all;
}

std::optional<Grounds> grounds_among(const Reductions& reductions, const Facts& facts) {
  const std::vector<Fact> known = facts.strongest();
  // The smallest problem has the smallest evidence.
  for (auto end = reductions.end(); end != reductions.begin(); --end) {
    const Problem& link = std::prev(end)->problem;
    for (const Fact& fact : known) {
      if (fact.verdict != Verdict::kImpossible) continue;
      if (checker::contradicts(fact.problem, link))
        return Grounds{{reductions.begin(), end}, {}, fact};
      // The chain may skip the fact's own space.
      const int space = fact.problem.space;
      if (end == reductions.end() || end->problem.space >= space || space >= link.space ||
          !checker::contradicts(fact.problem, with_value(link, Parameter::kSpace, space)))
        continue;
      const Problem between = *checker::after_restriction(link, link.space - space);
      if (!checker::contradicts(fact.problem, between)) continue;
      Grounds grounds{{reductions.begin(), end}, {}, fact};
      grounds.reductions.push_back({between, end->method});
      return grounds;
    }
  }
  return std::nullopt;
}

std::optional<Grounds> grounds_by_lemma(const Reductions& reductions, const Knowledge& knowledge) {
  if (auto lemma = refute_outright(reductions.back().problem, knowledge.switches, knowledge.stop))
    return Grounds{reductions, std::move(lemma)};
  return grounds_by_splitting(reductions[0].problem, knowledge);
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
