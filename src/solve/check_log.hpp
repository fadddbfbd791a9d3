#pragma once

#include <filesystem>

#include "trusted/checker/options.hpp"

namespace bpds::solve {

/// Lets a check of search records go on where it was stopped. It keeps a small file for each record
/// in `folder`, which the caller has locked. A check that ends within a second leaves none.
checker::CheckLog check_log_in(const std::filesystem::path& folder);

}  // namespace bpds::solve
