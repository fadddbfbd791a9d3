#include "discover/space.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include <fmt/format.h>

#include "discover/catalogue.hpp"
#include "schemes/linear/cases.hpp"
#include "support/util/big_functions.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::discover {

std::string Space::name() const {
  if (widest.dimension == 1) return tree.name + ", with digits";
  return fmt::format("{}, with {} directions in {} dimensions", tree.name, widest.directions,
                     widest.dimension == 2 ? "2" : fmt::format("up to {}", widest.dimension));
}

std::vector<double> proof_sizes(int capacity) {
  const Candidate one_digit{{}, {{{}, {Part::kAll}}}};
  const auto patterns = linear::Patterns::of(scheme_of(one_digit, capacity), 0, capacity, {});
  linear::CaseCount count;
  for (std::vector<double> sizes;;) {
    count.add_part(*patterns);
    if (count.excess(capacity)) return sizes;
    sizes.push_back(count.named / factorial(capacity).get_d() * count.queries);
  }
}

void require_within_limits(const Question& question) {
  const int most_probes =
      question.adaptive ? limits::kDiscoverAdaptiveProbes : limits::kDiscoverProbes;
  for (const auto& [what, value, most] :
       {std::tuple("n", question.capacity, limits::kLinearCapacity),
        {question.adaptive ? "q, if adaptive," : "q", question.probes, most_probes},
        {"the dimension", question.dimension, limits::kDiscoverDirections - 1},
        {"the directions", question.directions, limits::kDiscoverDirections},
        {"the parts", question.parts, limits::kDiscoverParts}}) {
    if (value < 1 || value > most)
      throw InputError(fmt::format("discover takes {} from 1 to the limit of {}, but got {}", what,
                                   most, value));
  }
}

std::vector<Space> spaces_for(const Question& question) {
  require_within_limits(question);
  std::vector<Space> spaces;
  for (const Tree& tree : trees_for(question.probes, question.adaptive, question.decoders)) {
    std::map<int, Geometry> by_directions;
    for (const Geometry& geometry :
         geometries_up_to({question.dimension, question.directions}, tree.tables))
      by_directions[geometry.directions] = geometry;
    bool is_listed = true;
    for (const auto& [directions, widest] : by_directions) {
      is_listed = is_listed && Catalogue::can_hold(widest, tree.tables);
      // With digits, the deepest tree holds all others.
      if (directions == 1 && question.adaptive && question.decoders == Decoders{} &&
          !spaces.empty())
        continue;
      spaces.push_back({tree, widest, std::min(question.parts, tree.tables),
                        is_listed         ? Space::Method::kByParts
                        : directions == 1 ? Space::Method::kByViews
                                          : Space::Method::kTooLarge});
    }
  }
  return spaces;
}

}  // namespace bpds::discover
