#pragma once

#include <cstdint>

#include "discover/question.hpp"
#include "discover/record.hpp"
#include "studies/cluster/job.hpp"
#include "trusted/formats/json.hpp"

namespace bpds::cluster {

/// A search for the least exponent. Each job takes a share of the candidates.
struct DiscoverWork {
  discover::Question question;
  /// For each run of a job.
  double seconds = 0;
  std::uint32_t seed = 0;
  /// What `split` has found, for all jobs to start from.
  discover::Record start = {};
};

formats::Json json_of(const DiscoverWork& work);
DiscoverWork read_discover_work(const formats::Field& object);
Shares<DiscoverWork> deal(DiscoverWork& whole, const SplitContext& context);
formats::Json perform(const DiscoverWork& work, const JobContext& context);

}  // namespace bpds::cluster
