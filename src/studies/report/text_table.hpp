#pragma once

#include <string>
#include <vector>

namespace bpds::report {

using Rows = std::vector<std::vector<std::string>>;

/// Rows as lines with aligned columns. A row may be shorter than others.
std::string aligned(const Rows& rows);

}  // namespace bpds::report
