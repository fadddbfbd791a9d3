#pragma once

#include <cstdint>
#include <filesystem>

#include "trusted/formats/grid_file.hpp"

namespace bpds::grid {

/// Copies the table of a grid, and the certificates that it rests on, to a new folder. One of more
/// than `most_bytes` is replaced by the command that makes it again.
void export_grid(formats::Grid grid, const std::filesystem::path& from,
                 const std::filesystem::path& to, std::uint64_t most_bytes);

}  // namespace bpds::grid
