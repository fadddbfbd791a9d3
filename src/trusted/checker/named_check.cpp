// Checks a scheme that is given by its name. Each is right for the reason beside its case, so only
// its sizes and its class are left to check.
#include "trusted/checker/named_check.hpp"

#include <cstdint>
#include <utility>

#include <fmt/format.h>

#include "trusted/util/big_numbers.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

bool are_numbered_in(const Problem& claim, int bits) {
  return claim.universe <= bits ||
         (claim.capacity <= limits::kCountingCapacity &&
          std::cmp_less_equal(ceil_log(binomial_sum(claim.universe, claim.capacity)), bits));
}

}  // namespace

bool meets_claim(const NamedScheme& scheme) {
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
      return claim.capacity == 0 && widest && (*widest > 0 || has_constant_false(claim.decoders));
    case NamedScheme::kNumberedSets:
      // The first q bits hold the number of the set, and each query reads them all.
      return claim.decoders == Decoders{} && are_numbered_in(claim, claim.probes);
    case NamedScheme::kConjunctions:
      // Each element sets k bits, and asks for them. No set of k bits holds another.
      return claim.capacity <= 1 && class_of(claim.decoders).has_conjunctions &&
             conjunction_width(claim);
  }
  return false;
}

void require_claim_met(const NamedScheme& scheme) {
  if (!meets_claim(scheme))
    throw InvalidEvidence(fmt::format("the scheme '{}' is none for {}",
                                      kSchemeNames.at(scheme.kind), to_string(scheme.claim)));
}

}  // namespace bpds::checker
