// Checks a scheme that is given by its name. Each is right for the reason beside its case, so only
// its sizes and its class are left to check.
#include "trusted/checker/named_check.hpp"

#include <cstdint>

#include <fmt/format.h>

#include "trusted/checker/lemmas.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::checker {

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
      return claim.decoders == Decoders{} &&
             !counting_refutes(with_value(claim, Parameter::kSpace, claim.probes));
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
