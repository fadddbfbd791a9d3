#include "solve/stored_scheme.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "check/scheme_check.hpp"
#include "core/errors.hpp"
#include "core/unfold.hpp"
#include "solvers/memory_finder.hpp"

namespace bpds::solve {

StoredScheme::StoredScheme(Scheme scheme) : scheme_(std::move(scheme)) {
  if (const auto flaw = check::find_query_flaw(scheme_.claim, scheme_.queries))
    throw InvalidEvidence(flaw->reason);
  universe = scheme_.claim.universe;
  capacity = scheme_.claim.capacity;
  probes = scheme_.claim.probes;
  adaptive = scheme_.claim.adaptive;
  map.add("M", {scheme_.claim.space});
}

bool StoredScheme::answer(Int element, Prober& prober) const {
  const Query& query = scheme_.queries[element];
  int at = query.root;
  while (at >= Query::kFirstNode)
    at = prober.bit(query.node(at).probe) ? query.node(at).one : query.node(at).zero;
  return at == Query::kTrue;
}

std::optional<SparseMemory> StoredScheme::store(const Elements& set) const {
  for (const StoredSet& stored : scheme_.memories) {
    if (std::ranges::equal(stored.set, set) && std::ssize(stored.memory) == map.space())
      return SparseMemory(stored.memory);
  }
  return std::nullopt;
}

SparseMemory memory_for(const Procedure& procedure, const Elements& set, const Budget& budget) {
  constexpr Int kMostCheckedElements = 100'000;
  const std::string name = fmt::format("{{{}}}", fmt::join(set, ", "));
  auto memory = procedure.store(set);
  if (!memory) {
    const auto queries = unfold_all(procedure, budget);
    const auto found = solvers::MemoryFinder(queries, claim_of(procedure).space, budget)
                           .find({set.begin(), set.end()});
    if (!found) throw InvalidEvidence(fmt::format("the set {} has no memory", name));
    memory = SparseMemory(*found);
  }
  Elements asked = set;
  if (procedure.universe <= kMostCheckedElements) {
    asked.resize(procedure.universe);
    std::iota(asked.begin(), asked.end(), 0);
  }
  for (const Int element : asked) {
    budget.require_running();
    if (run_query(procedure, element, *memory).answer == std::ranges::binary_search(set, element))
      continue;
    throw InvalidEvidence(
        fmt::format("the memory given for {} answers element {} wrongly", name, element));
  }
  return *memory;
}

}  // namespace bpds::solve
