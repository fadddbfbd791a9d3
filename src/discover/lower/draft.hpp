#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "discover/lower/claims.hpp"
#include "discover/lower/saturation.hpp"

namespace bpds::calculus {

/// A claim about one base, while it is written. It takes on just the hypotheses that its steps use.
class Draft {
 public:
  /// `by_own` gives the claim for schemes in which some tables are own as well.
  Draft(const CountedBase& base, const Setting& setting, const Knowledge& knowledge,
        const std::function<const Proved&(Tables)>& by_own);

  /// For a base that is contradictory.
  Steps too_few();
  /// The steps that reach a finding and conclude from it. Unless it is an obstruction, it must give
  /// all the demands of `by` that are not among the facts.
  Steps conclude(const Saturation& saturation, const Saturation::Finding& finding,
                 const Proved* by);

  void rely_on(const OwnSets& own) { own_.insert(own.begin(), own.end()); }

  /// With the steps that build the base, and then these.
  Claim finish(const Steps& steps);

 private:
  struct Needs;

  Count build(const CountedBase& base, const std::function<const Proved&(Tables)>& by_own);
  Step rule_out(const Costs& costs, const Twins& twins, int element);
  void explain(const Saturation& saturation, Saturation::Answers answers,
               const std::vector<Values>& goals, int user, Needs& needs);
  int assume(const Demand& demand);

  const CountedBase& base_;
  const Setting& setting_;
  const Knowledge& knowledge_;
  Costs costs_;
  OwnSets own_;
  std::vector<Demand> demands_;
  Steps building_;
};

}  // namespace bpds::calculus
