#pragma once

#include <filesystem>
#include <string>

#include "studies/report/grid_tables.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::report {

/// One HTML page that needs no other file. The certificates are read from the grid's folder.
std::string to_page(const formats::Grid& grid, const std::filesystem::path& folder,
                    const StopToken& stop);

}  // namespace bpds::report
