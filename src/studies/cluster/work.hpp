#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "studies/cluster/plan.hpp"

namespace bpds::cluster {

/// Runs the job in `file`, unless it is done, and returns what its result says: at least "job",
/// "outcome" and "seconds". Only the stop token and the threads of `options` count. A job that is
/// stopped throws Undecided, and goes on from there when it is run again.
formats::Json work(const std::filesystem::path& file, const solve::Options& options,
                   std::optional<std::int64_t> megabytes);

}  // namespace bpds::cluster
