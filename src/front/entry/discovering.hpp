#pragma once

#include <functional>
#include <vector>

#include "discover/discover.hpp"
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

}  // namespace bpds::entry
