#include "schemes/program/scheme_program.hpp"

#include <set>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/problem/listing.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds {
namespace {

class Tracer : public Prober {
 public:
  explicit Tracer(const SparseMemory& memory) : memory_(memory) {}

  bool bit(Int address) override {
    if (seen_.insert(address).second) trace.addresses.push_back(address);
    return memory_.bit(address);
  }

  Trace trace;

 private:
  const SparseMemory& memory_;
  std::set<Int> seen_;
};

}  // namespace

std::vector<GivenMemory> SchemeProgram::store_each_way(const Elements& set) const {
  std::vector<GivenMemory> memories;
  if (auto memory = store(set)) memories.push_back({std::move(*memory)});
  return memories;
}

std::string SchemeProgram::name_of(Int element) const {
  if (element >= 0 && element < std::ssize(labels)) return labels[element];
  return coordinates.empty() ? std::to_string(element)
                             : fmt::format("({})", fmt::join(tuple_at(element, coordinates), ", "));
}

std::string SchemeProgram::name_of(const Elements& set) const {
  std::vector<std::string> names;
  for (const Int element : set) names.push_back(name_of(element));
  return fmt::format("{{{}}}", fmt::join(names, ", "));
}

bool run_tree(const Query& query, Prober& prober) {
  int at = query.root;
  while (at >= Query::kFirstNode)
    at = prober.bit(query.node(at).probe) ? query.node(at).one : query.node(at).zero;
  return at == Query::kTrue;
}

std::vector<StoredSet> list_memories(const SchemeProgram& program, const Problem& claim,
                                     const StopToken& stop) {
  require_memories_fit(claim);
  std::vector<StoredSet> memories;
  Set set;
  do {
    stop.throw_if_requested();
    memories.push_back({set, program.store({set.begin(), set.end()}).value().dense(claim.space)});
  } while (next_set(set, claim.universe, claim.capacity));
  return memories;
}

Trace run_query(const SchemeProgram& program, Int element, const SparseMemory& memory, Int coin) {
  Tracer tracer(memory);
  tracer.coin = coin;
  tracer.trace.answer = program.answer(element, tracer);
  return tracer.trace;
}

Fraction chance_of_yes(const SchemeProgram& program, Int element, const SparseMemory& memory) {
  const Int coins = program.coins(element);
  Int yes = 0;
  for (Int coin = 0; coin < coins; ++coin)
    yes += run_query(program, element, memory, coin).answer ? 1 : 0;
  return fraction(to_big(yes), to_big(coins));
}

std::string claim_text(const SchemeProgram& program) {
  return fmt::format("{} ({},{};{},{})", program.adaptive ? "adaptive" : "non-adaptive",
                     program.universe, program.capacity, program.map.space(), program.probes) +
         (program.error ? " with " + to_string(*program.error) : "");
}

}  // namespace bpds
