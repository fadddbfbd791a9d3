#pragma once

#include <filesystem>

#include "trusted/formats/grid_file.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::grid {

/// A grid's table, for those who show it without checking it. Release 0.3.0 took a scheme at the
/// limit on U to mean that every U has one. Such a cell is corrected, with a remark.
formats::Grid read_table(const std::filesystem::path& folder, const StopToken& stop = {});

}  // namespace bpds::grid
