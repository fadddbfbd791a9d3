// The schemes that need no thought. A small one is written out in full, as any other tool can check
// that, and a large one is only named.
#include "solve/deduce/trivial_schemes.hpp"

#include <algorithm>
#include <cstdint>

#include <fmt/format.h>

#include "schemes/constructions/named_program.hpp"
#include "support/problem/listing.hpp"
#include "trusted/checker/named_check.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::deduce {
namespace {

constexpr std::int64_t kQuickSets = 100'000;
/// Each set costs a little for each query and for each bit.
constexpr std::int64_t kQuickSetsTimesSize = 400'000'000;
/// A bit vector needs no memories, so it lists them only while they are this few bits in all.
constexpr double kMostListedBits = 1e7;
/// Past this, its queries alone would only make the certificate long.
constexpr std::int64_t kMostPrivateQueries = 1'000;

}  // namespace

std::optional<NamedScheme> find_trivial_scheme(const Problem& problem) {
  using enum NamedScheme::Kind;
  for (const auto kind : {kEmptySet, kBitVector, kNumberedSets}) {
    if (checker::meets_claim({problem, kind}))
      return NamedScheme{problem, problem.universe == 0 ? kBitVector : kind};
  }
  return std::nullopt;
}

std::string describe(const NamedScheme& scheme) {
  switch (scheme.kind) {
    case NamedScheme::kBitVector:
      return "bit vector: each element has bits of its own";
    case NamedScheme::kEmptySet:
      return "only the empty set is stored";
    case NamedScheme::kNumberedSets:
      return "the memory is the number of the set, and each query reads all of it";
    case NamedScheme::kConjunctions:
      return fmt::format("from all conjunctions of {} of {} bits", *conjunction_width(scheme.claim),
                         scheme.claim.space);
    default:
      return fmt::format("from the scheme '{}'", kSchemeNames.at(scheme.kind).name);
  }
}

bool is_quick_to_list(const Problem& problem) {
  const std::int64_t sets = count_sets(problem.universe, problem.capacity);
  return sets <= kQuickSets &&
         sets * (std::int64_t{problem.universe} + problem.space) <= kQuickSetsTimesSize &&
         !excess_of([&] { require_memories_fit(problem); });
}

std::optional<Scheme> listed(const NamedScheme& scheme, const StopToken& stop) {
  const Problem& claim = scheme.claim;
  const bool has_private_bits =
      scheme.kind == NamedScheme::kBitVector &&
      static_cast<double>(count_sets(claim.universe, claim.capacity)) * std::max(claim.space, 32) >
          kMostListedBits;
  const Problem listed_part = has_private_bits ? with_value(claim, Parameter::kCapacity, 0) : claim;
  // The published schemes may have large trees, and are chosen only where no listed one serves.
  if (scheme.kind > NamedScheme::kConjunctions ||
      claim.universe > (has_private_bits ? kMostPrivateQueries : kQuickSets) ||
      !is_quick_to_list(listed_part))
    return std::nullopt;
  const NamedProgram program(scheme, stop);
  if (has_private_bits) return Scheme{claim, program.queries(), {}, true};
  return Scheme{claim, program.queries(), list_memories(program, claim, stop)};
}

}  // namespace bpds::deduce
