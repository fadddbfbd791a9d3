#pragma once

#include <filesystem>

#include "grid/plan.hpp"

namespace bpds::grid {

/// Runs the job in `file`, unless it is done, and returns what its result says: at least "job",
/// "outcome" and "seconds". Only the budget and the threads of `options` count.
formats::Json work(const std::filesystem::path& file, const solve::Options& options);

}  // namespace bpds::grid
