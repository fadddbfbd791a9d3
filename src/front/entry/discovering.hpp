#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "discover/discover.hpp"
#include "discover/lower/search.hpp"
#include "front/entry/solving.hpp"
#include "studies/theorems/exponents.hpp"

namespace bpds::entry {

/// A search's result, beside what is in print.
struct Discovered : discover::Discovery {
  explicit Discovered(discover::Discovery discovery);

  theorems::PublishedExponents published;
};

inline storage::Parts parts_of(const Discovered& discovered) {
  return {.linear_scheme = discovered.best ? &discovered.best->scheme : nullptr};
}

/// Without a time limit in the options, it sets itself one.
Published<Discovered> discover(const discover::Question& question, const Options& options,
                               const std::function<void(const discover::Found&)>& on_better);

/// What the jobs of a split search come to.
Published<Discovered> join_discoveries(const discover::Question& question,
                                       const std::vector<discover::Record>& shares,
                                       const Options& options);

formats::Json to_json(const Discovered& discovered);

/// A lower bound, beside the schemes that we know and the bound that is in print.
struct DiscoveredBound : discover::LowerDiscovery {
  explicit DiscoveredBound(discover::LowerDiscovery discovery);

  [[nodiscard]] bool is_tight() const { return scheme && scheme->value == bound.exponent; }

  /// The least exponent of a scheme that is shipped or published.
  std::optional<theorems::Exponent> scheme;
  /// For any decoders.
  theorems::Exponent published;
};

inline storage::Parts parts_of(const DiscoveredBound& discovered) {
  return {.lower_bound = &discovered.bound};
}

/// Without a time limit in the options, it sets itself one.
Published<DiscoveredBound> discover_lower_bound(
    const Problem& kind, std::optional<int> most_elements, const Options& options,
    const std::function<void(const LowerBound&)>& on_better);

formats::Json to_json(const DiscoveredBound& discovered);

}  // namespace bpds::entry
