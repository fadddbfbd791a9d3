// Runs the named schemes of docs/trust/named-schemes.md. Two of them number sets in the order of
// next_set. Among the sets of k elements, a(1) < ... < a(k) has the sum of all C(U - 1 - a(i), k +
// 1 - i) after it, and the greedy choice of each term undoes that sum.
#include "schemes/constructions/named_program.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

#include "schemes/constructions/entries.hpp"
#include "schemes/program/unfold.hpp"
#include "support/problem/listing.hpp"
#include "support/problem/queries.hpp"
#include "support/util/big_functions.hpp"
#include "trusted/problem/scheme.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/limits.hpp"

namespace bpds {
namespace {

Big number_of(const Elements& set, Int universe, const StopToken& stop) {
  Big number = binomial_sum(to_big(universe), set.size()) - 1;
  for (std::size_t at = 0; at < set.size(); ++at) {
    stop.throw_if_requested();
    number -= binomial(to_big(universe - 1 - set[at]), set.size() - at);
  }
  return number;
}

/// `number` is below 2^universe.
Set set_numbered(const Big& number, int universe, const StopToken& stop) {
  unsigned long size = least_where([&](const Big& most) {
                         stop.throw_if_requested();
                         return binomial_sum(universe, most.get_ui()) > number;
                       }).get_ui();
  Set set;
  for (Big after = binomial_sum(universe, size) - 1 - number; size > 0; --size) {
    stop.throw_if_requested();
    const Big above =
        least_where([&](const Big& more) { return binomial(more + 1, size) > after; });
    set.push_back(universe - 1 - static_cast<int>(above.get_si()));
    after -= binomial(above, size);
  }
  return set;
}

/// A narrowest query of the class that is not constant, on the first bits. It rejects all zeros.
Query narrow_query(const Decoders& decoders) {
  if (decoders.kind == Decoders::Kind::kThreeTable) return selector_query(0, 1, 2);
  if (decoders.kind != Decoders::Kind::kTable) return conjunction_query(std::array{0});
  std::vector<BitLiteral> inputs(decoders.inputs);
  for (int input = 0; input < decoders.inputs; ++input) inputs[input] = {input};
  return substituted(shallowest_query(decoders.table, decoders.inputs), inputs,
                     (decoders.table & 1) != 0);
}

/// Sets the bits of one path on which the subtree `name` accepts, if it has one.
bool make_accept(const Query& query, int name, SparseMemory& memory) {
  if (name < Query::kFirstNode) return name == Query::kTrue;
  if (make_accept(query, query.node(name).zero, memory)) return true;
  if (!make_accept(query, query.node(name).one, memory)) return false;
  memory.set(query.node(name).probe);
  return true;
}

/// The tree that accepts exactly `numbers`, which are sorted and agree above their lowest `bits`
/// bits.
int accept_numbers(QueryBuilder& builder, std::span<const int> numbers, int bits) {
  if (numbers.empty() || bits == 0) return numbers.empty() ? Query::kFalse : Query::kTrue;
  const auto is_zero = [&](int number) { return (number >> (bits - 1) & 1) == 0; };
  const auto zeros = std::ranges::partition_point(numbers, is_zero) - numbers.begin();
  const int zero = accept_numbers(builder, numbers.first(zeros), bits - 1);
  return builder.probe(bits - 1, zero, accept_numbers(builder, numbers.subspan(zeros), bits - 1));
}

/// Null for the kinds that have none.
constructions::Built construction_of(const NamedScheme& scheme) {
  using namespace constructions;
  const Request request{scheme.claim.universe, normalised(scheme.claim).capacity, {}};
  const auto value = [&](const char* name) { return scheme.parameters.at(name); };
  Built built;
  if (scheme.kind == NamedScheme::kWitnessCode)
    built = witness_code_with(value("probes"), value("weight"));
  if (scheme.kind == NamedScheme::kSortedTable) built = sorted_table().build(request);
  if (scheme.kind == NamedScheme::kPolynomials)
    built = polynomials_with(value("points"), value("prime"));
  if (scheme.kind == NamedScheme::kSuperblocks)
    built = superblocks_with(request, value("block"), value("blocks"), value("heavy"));
  if (scheme.kind == NamedScheme::kBlockTree)
    built = block_tree_with(request, value("block"), value("branching"), value("height"));
  if (scheme.kind == NamedScheme::kGirth) built = girth_with(request, scheme.graph);
  if (!built) return built;
  built->universe = request.universe;
  built->capacity = request.capacity;
  return built;
}

}  // namespace

NamedProgram::NamedProgram(const NamedScheme& scheme, StopToken stop)
    : scheme_(scheme), stop_(std::move(stop)), construction_(construction_of(scheme)) {
  const Problem& claim = scheme.claim;
  universe = claim.universe;
  capacity = claim.capacity;
  probes = claim.probes;
  adaptive = claim.adaptive;
  if (construction_) {
    map = construction_->map;
    if (claim.space > map.space()) map.add("Rest", {claim.space - map.space()});
    return;
  }
  map.add("M", {claim.space});
  if (scheme.kind == NamedScheme::kNumberedSets) {
    width_ = claim.capacity >= claim.universe || claim.capacity > limits::kCountingCapacity
                 ? claim.universe
                 : static_cast<int>(ceil_log(binomial_sum(claim.universe, claim.capacity)));
  } else if (scheme.kind == NamedScheme::kConjunctions) {
    width_ = *conjunction_width(claim);
  } else if (scheme.kind == NamedScheme::kBitVector || !has_constant_false(claim.decoders)) {
    width_ = narrowest_query(claim.decoders);
    first_ = narrow_query(claim.decoders);
  }
}

Query NamedProgram::query_of(Int element) const {
  const int space = scheme_.claim.space;
  if (scheme_.kind == NamedScheme::kEmptySet) return first_;
  if (scheme_.kind == NamedScheme::kConjunctions)
    return conjunction_query(
        set_numbered(binomial_sum(space, width_ - 1) + to_big(element), space, stop_));
  std::vector<BitLiteral> inputs(width_);
  for (int input = 0; input < width_; ++input)
    inputs[input] = {static_cast<int>(element) * width_ + input};
  return substituted(first_, inputs, false);
}

bool NamedProgram::answer(Int element, Prober& prober) const {
  if (construction_) return construction_->answer(element, prober);
  if (scheme_.kind != NamedScheme::kNumberedSets) return run_tree(query_of(element), prober);
  Big number = 0;
  for (int bit = width_ - 1; bit >= 0; --bit) {
    stop_.throw_if_requested();
    if (prober.bit(bit)) mpz_setbit(number.get_mpz_t(), bit);
  }
  const Set set = set_numbered(number, scheme_.claim.universe, stop_);
  return std::ssize(set) <= capacity && std::ranges::binary_search(set, element);
}

std::optional<SparseMemory> NamedProgram::store(const Elements& set) const {
  if (construction_) return construction_->store(set);
  SparseMemory memory;
  if (scheme_.kind == NamedScheme::kNumberedSets) {
    const Big number = number_of(set, universe, stop_);
    for (mp_bitcnt_t bit = 0; bit < mpz_sizeinbase(number.get_mpz_t(), 2); ++bit) {
      if (mpz_tstbit(number.get_mpz_t(), bit) != 0) memory.set(static_cast<Int>(bit));
    }
    return memory;
  }
  for (const Int element : set) {
    const Query query = query_of(element);
    make_accept(query, query.root, memory);
  }
  return memory;
}

Queries NamedProgram::queries() const {
  require_scheme_fits(scheme_.claim);
  if (construction_) return unfold_all(*this, stop_);
  if (scheme_.kind == NamedScheme::kNumberedSets) return numbering_queries();
  Queries all;
  for (Int element = 0; element < universe; ++element) {
    stop_.throw_if_requested();
    all.push_back(query_of(element));
  }
  return all;
}

Queries NamedProgram::numbering_queries() const {
  const Problem& claim = scheme_.claim;
  require_memories_fit(claim);
  std::vector<std::vector<int>> sets_with(claim.universe);
  Set set;
  for (int number = 1; next_set(set, claim.universe, claim.capacity); ++number) {
    for (const int element : set) sets_with[element].push_back(number);
  }
  Queries all;
  for (const auto& numbers : sets_with) {
    stop_.throw_if_requested();
    QueryBuilder builder;
    all.push_back(builder.finish(accept_numbers(builder, numbers, width_)));
  }
  return all;
}

}  // namespace bpds
