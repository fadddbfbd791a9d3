// Checks a scheme that is given by its name. docs/trust/named-schemes.md proves that each stores
// every set, so only its conditions, its sizes and its class are left to check.
#include "trusted/checker/named_check.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "trusted/checker/decoder_class.hpp"
#include "trusted/checker/girth.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

struct Sizes {
  Big space;
  Big adaptive_probes;
  /// All the bits that one query may come to read.
  Big width;
};

bool holds_conjunctions(const Decoders& decoders) {
  using enum Decoders::Kind;
  return decoders.kind == kAny || decoders.kind == kAnd || decoders.kind == kThreshold;
}

bool are_numbered_in(const Problem& claim, int bits) {
  return claim.universe <= bits ||
         (claim.capacity <= limits::kCountingCapacity &&
          std::cmp_less_equal(ceil_log(binomial_sum(claim.universe, claim.capacity)), bits));
}

std::optional<Sizes> witness_code_sizes(const Problem& claim, int probes, int weight) {
  // An element has 31 bits, so more probes never help.
  if (claim.capacity > 1 || weight > probes || probes > 32 ||
      (binomial(2 * weight, weight) << (probes - weight)) <= claim.universe)
    return std::nullopt;
  return Sizes{probes + weight - 1, probes, probes};
}

Sizes sorted_table_sizes(const Problem& claim) {
  const Big key_bits = ceil_log(Big(claim.universe) + 1);
  return {claim.capacity * key_bits, ceil_log(Big(claim.capacity) + 1) * key_bits,
          claim.capacity * key_bits};
}

std::optional<Sizes> polynomials_sizes(const Problem& claim, int points, int prime) {
  if (points > prime || !is_prime(prime)) return std::nullopt;
  int degree = 0;
  while (power(prime, degree + 1) < claim.universe) ++degree;
  if (Big(claim.capacity) * degree >= points) return std::nullopt;
  return Sizes{Big(points) * prime, points, points};
}

Sizes superblocks_sizes(const Problem& claim, const Big& block, const Big& blocks,
                        const Big& heavy) {
  const Big heavy_ranks = claim.capacity / heavy;
  const Big code_bits = ceil_log(heavy_ranks + heavy);
  return {ceil_div(claim.universe, block) * code_bits + heavy_ranks * block * blocks +
              (heavy - 1) * ceil_div(claim.universe, block * blocks) * block,
          code_bits + 1, code_bits + heavy_ranks + heavy - 1};
}

std::optional<Sizes> block_tree_sizes(const Problem& claim, Big node, int branching, int height) {
  // No tree needs more levels than an element has bits.
  if (height < 2 || height > 31) return std::nullopt;
  Big ranks;
  mpz_root(ranks.get_mpz_t(), Big(claim.capacity - 1).get_mpz_t(), height);
  ++ranks;
  const Big code_bits = ceil_log(height) + ceil_log(ranks);
  Big space = ceil_div(claim.universe, node) * code_bits;
  for (int level = 0; level < height; ++level) {
    const Big parent = std::min<Big>(node * branching, claim.universe);
    space += ranks * ceil_div(claim.universe, parent) * std::exchange(node, parent);
  }
  return Sizes{space, code_bits + 1, code_bits + height * ranks};
}

std::optional<Sizes> girth_sizes(const Problem& claim, const VoltageGraph& graph,
                                 const StopToken& stop) {
  if (claim.capacity > limits::kGraphCapacity)
    throw TooLarge(
        fmt::format("a scheme on a graph has a limit of {} members", limits::kGraphCapacity));
  const bool is_bipartite = has_two_sides(graph);
  // The least even g >= 4 with 3g >= 4n; or 5 for n <= 4, and 7 for n = 5.
  const int girth = is_bipartite ? std::max(4, (2 * claim.capacity + 2) / 3 * 2)
                                 : std::max(5, 2 * claim.capacity - 3);
  if (graph.edges() == 0 || class_violation(claim.decoders, {selector_query(0, 1, 2)}) ||
      (!is_bipartite &&
       (claim.capacity > 5 || claim.decoders.kind == Decoders::Kind::kThreeTable)) ||
      !has_girth(graph, girth, stop))
    return std::nullopt;
  return Sizes{space_on_graph(to_big(graph.vertices()), to_big(graph.edges()), claim.universe), 2,
               3};
}

std::optional<Sizes> sizes_of(const NamedScheme& scheme, const StopToken& stop) {
  Problem claim = scheme.claim;
  claim.capacity = std::min(claim.capacity, claim.universe);
  const auto value = [&](const char* name) { return scheme.parameters.at(name); };
  if (claim.capacity == 0) return std::nullopt;
  if (scheme.kind == NamedScheme::kGirth) return girth_sizes(claim, scheme.graph, stop);
  if (scheme.kind == NamedScheme::kPolynomials && holds_conjunctions(claim.decoders))
    return polynomials_sizes(claim, value("points"), value("prime"));
  if (claim.decoders != Decoders{}) return std::nullopt;
  if (scheme.kind == NamedScheme::kWitnessCode)
    return witness_code_sizes(claim, value("probes"), value("weight"));
  if (scheme.kind == NamedScheme::kSortedTable) return sorted_table_sizes(claim);
  if (scheme.kind == NamedScheme::kSuperblocks)
    return superblocks_sizes(claim, value("block"), value("blocks"), value("heavy"));
  if (scheme.kind == NamedScheme::kBlockTree)
    return block_tree_sizes(claim, value("block"), value("branching"), value("height"));
  return std::nullopt;
}

}  // namespace

Big space_on_graph(const Big& vertices, const Big& edges, const Big& universe) {
  return edges + ceil_div(universe, edges) * vertices;
}

std::optional<Big> space_of(const NamedScheme& scheme, const StopToken& stop) {
  const auto sizes = sizes_of(scheme, stop);
  if (!sizes ||
      (scheme.claim.adaptive ? sizes->adaptive_probes : sizes->width) > scheme.claim.probes)
    return std::nullopt;
  return sizes->space;
}

bool meets_claim(const NamedScheme& scheme, const StopToken& stop) {
  const Problem claim = normalised(scheme.claim);
  const std::optional<int> widest = widest_query(claim);
  switch (scheme.kind) {
    case NamedScheme::kBitVector:
      // Each element has a query that is not constant, on bits of its own.
      return claim.universe == 0 ||
             (widest > 0 &&
              std::int64_t{claim.universe} * narrowest_query(claim.decoders) <= claim.space);
    case NamedScheme::kEmptySet:
      // All elements share one query that can answer no.
      return claim.capacity == 0 && widest &&
             (*widest > 0 || !class_violation(claim.decoders, {constant_query(false)}));
    case NamedScheme::kNumberedSets:
      // The first q bits hold the number of the set, and each query reads them all.
      return claim.decoders == Decoders{} && are_numbered_in(claim, claim.probes);
    case NamedScheme::kConjunctions:
      // Each element sets k bits, and asks for them. No set of k bits holds another.
      return claim.capacity <= 1 && holds_conjunctions(claim.decoders) && conjunction_width(claim);
    default:
      const std::optional<Big> space = space_of(scheme, stop);
      return space && *space <= claim.space;
  }
}

void require_claim_met(const NamedScheme& scheme, const StopToken& stop) {
  if (!meets_claim(scheme, stop))
    throw InvalidEvidence(fmt::format("the scheme '{}' is none for {}",
                                      kSchemeNames.at(scheme.kind).name, to_string(scheme.claim)));
}

}  // namespace bpds::checker
