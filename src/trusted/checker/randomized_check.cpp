// Checks a randomized scheme. A query's chance of a wrong answer on a memory is the total weight of
// its trees that answer wrongly there. All sums are exact fractions.
#include "trusted/checker/randomized_check.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include <fmt/format.h>

namespace bpds::checker {

std::optional<Flaw> find_distribution_flaw(const Problem& claim,
                                           const std::vector<RandomQuery>& queries) {
  if (claim.decoders != Decoders{}) return Flaw{"a randomized scheme has no decoder class"};
  if (std::ssize(queries) != claim.universe)
    return Flaw{
        fmt::format("there are {} queries for a universe of {}", queries.size(), claim.universe)};
  for (int element = 0; element < claim.universe; ++element) {
    Fraction total = 0;
    for (const auto& [weight, tree] : queries[element]) {
      if (weight < 0) return Flaw{fmt::format("query {} has a negative weight", element)};
      if (auto flaw = find_tree_flaw(claim, tree, element)) return flaw;
      total += weight;
    }
    if (total != 1)
      return Flaw{
          fmt::format("the weights of query {} add up to {}, not 1", element, total.get_str())};
  }
  return std::nullopt;
}

std::optional<Flaw> measure_errors(const RandomScheme& scheme, const StoredSet& stored,
                                   WorstError& worst) {
  if (auto flaw = find_length_flaw(stored, scheme.claim.space)) return flaw;
  Fraction error;
  for (int element = 0; element < scheme.claim.universe; ++element) {
    const bool member = std::ranges::binary_search(stored.set, element);
    error = 0;
    for (const auto& [weight, tree] : scheme.queries[element]) {
      if (tree.answer(stored.memory) != member) error += weight;
    }
    if (error > 0 && !scheme.error.may_err(member)) {
      return Flaw{fmt::format("on the memory of {}, element {} gets a false {} with probability {}",
                              to_string(stored.set), element, member ? "negative" : "positive",
                              error.get_str()),
                  stored.set};
    }
    if (error > worst.error) worst = {error, stored.set, element};
  }
  return std::nullopt;
}

std::optional<Flaw> find_excess(const WorstError& worst, const ErrorBound& bound) {
  if (worst.error <= bound.most) return std::nullopt;
  return Flaw{
      fmt::format("for the set {}, element {} errs with probability {}, but the claim allows {}",
                  to_string(worst.set), worst.element, worst.error.get_str(), bound.most.get_str()),
      worst.set};
}

std::optional<Flaw> find_flaw(const RandomScheme& scheme, WorstError& worst,
                              const StopToken& stop) {
  if (auto flaw = find_distribution_flaw(scheme.claim, scheme.queries)) return flaw;
  if (auto flaw = find_listing_flaw(scheme.claim, scheme.memories)) return flaw;
  for (const StoredSet& stored : scheme.memories) {
    stop.throw_if_requested();
    if (auto flaw = measure_errors(scheme, stored, worst)) return flaw;
  }
  return find_excess(worst, scheme.error);
}

int measure_probes(const std::vector<RandomQuery>& queries, bool adaptive) {
  int most = 0;
  for (const RandomQuery& query : queries) {
    for (const WeightedTree& each : query) most = std::max(most, probes_of(each.tree, adaptive));
  }
  return most;
}

}  // namespace bpds::checker
