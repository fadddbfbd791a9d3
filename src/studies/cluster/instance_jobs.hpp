#pragma once

#include <map>

#include "solve/engines/exhaustive/subproblems.hpp"
#include "studies/cluster/job.hpp"
#include "trusted/formats/json.hpp"

namespace bpds::cluster {

/// One search, as subproblems in the order of its record.
struct InstanceWork {
  Problem problem;
  Switches switches;
  /// The chain that the subproblems are parts of.
  Derivation steps = {};
  /// So many steps at the start come from a given certificate. Their evidence is in kGivenFolder.
  int given_steps = 0;
  /// By their number in that order.
  std::map<int, exhaustive::Subproblem> subproblems = {};
};

formats::Json json_of(const InstanceWork& work);
InstanceWork read_instance(const formats::Field& object);
Shares<InstanceWork> deal(InstanceWork& whole, const SplitContext& context);
formats::Json perform(const InstanceWork& work, const JobContext& context);

}  // namespace bpds::cluster
