#include "verify/one_size/stored_scheme.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/program/unfold.hpp"
#include "support/backends/memory_finder.hpp"
#include "support/util/limits.hpp"
#include "trusted/checker/randomized_check.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/errors.hpp"
#include "verify/one_size/random_memories.hpp"

namespace bpds::verify {
namespace {

std::optional<Memory> find_memory(const SchemeProgram& program, const Set& set,
                                  const StopToken& stop) {
  const Problem claim = claim_of(program);
  if (program.error)
    return RandomMemoryFinder({claim, *program.error, unfold_randomized(program, stop)}, stop)
        .find(set, 0);
  return backends::MemoryFinder(unfold_all(program, stop), claim.space, stop).find(set);
}

}  // namespace

StoredScheme::StoredScheme(const Problem& claim, std::vector<StoredSet> memories) {
  for (StoredSet& stored : memories) {
    if (std::ssize(stored.memory) == claim.space)
      memories_.emplace(std::move(stored.set), std::move(stored.memory));
  }
  universe = claim.universe;
  capacity = claim.capacity;
  probes = claim.probes;
  adaptive = claim.adaptive;
  map.add("M", {claim.space});
}

StoredScheme::StoredScheme(Scheme scheme) : StoredScheme(scheme.claim, std::move(scheme.memories)) {
  if (const auto flaw = checker::find_query_flaw(scheme.claim, scheme.queries))
    throw InvalidEvidence(flaw->reason);
  for (Query& query : scheme.queries) choices_.push_back({{1, std::move(query)}});
}

StoredScheme::StoredScheme(RandomScheme scheme)
    : StoredScheme(scheme.claim, std::move(scheme.memories)) {
  if (const auto flaw = checker::find_distribution_flaw(scheme.claim, scheme.queries))
    throw InvalidEvidence(flaw->reason);
  error = scheme.error;
  for (const RandomQuery& query : scheme.queries) {
    mpz_class coins = 1;
    for (const WeightedTree& each : query) coins = lcm(coins, each.weight.get_den());
    if (coins > to_big(limits::kCoins))
      throw TooLarge(fmt::format("a query needs {} outcomes of its coins, and the limit is {}",
                                 coins.get_str(), limits::kCoins));
    Int end = 0;
    choices_.emplace_back();
    for (const auto& [weight, tree] : query)
      choices_.back().emplace(end += Fraction(weight * coins).get_num().get_si(), tree);
  }
}

bool StoredScheme::answer(Int element, Prober& prober) const {
  return run_tree(choices_[element].upper_bound(prober.coin)->second, prober);
}

std::optional<SparseMemory> StoredScheme::store(const Elements& set) const {
  const auto found = memories_.find({set.begin(), set.end()});
  return found == memories_.end() ? std::nullopt : std::optional(SparseMemory(found->second));
}

SparseMemory memory_for(const SchemeProgram& program, const Elements& set, const StopToken& stop) {
  constexpr Int kMostCheckedElements = 100'000;
  const std::string name = program.name_of(set);
  auto memory = program.store(set);
  if (!memory) {
    const auto found = find_memory(program, {set.begin(), set.end()}, stop);
    if (!found) throw InvalidEvidence(fmt::format("the set {} has no memory", name));
    memory = SparseMemory(*found);
  }
  if (program.error) return *memory;
  Elements asked = set;
  if (program.universe <= kMostCheckedElements) {
    asked.resize(program.universe);
    std::iota(asked.begin(), asked.end(), 0);
  }
  for (const Int element : asked) {
    stop.throw_if_requested();
    if (run_query(program, element, *memory).answer == std::ranges::binary_search(set, element))
      continue;
    throw InvalidEvidence(fmt::format("the memory given for {} answers element {} wrongly", name,
                                      program.name_of(element)));
  }
  return *memory;
}

}  // namespace bpds::verify
