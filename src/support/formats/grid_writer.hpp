#pragma once

#include <filesystem>

#include "trusted/formats/certificate.hpp"
#include "trusted/formats/grid_file.hpp"

namespace bpds::formats {

Json question_json(const Question& question);

/// An object of `solve --json`, with the grid's further fields.
Json to_json(const GridCell& cell);

void write_grid(const Grid& grid, const std::filesystem::path& folder);

/// The claim of any certificate that a grid's cell rests on. Throws InputError if it has none.
Problem cell_claim(const Certificate& certificate);

}  // namespace bpds::formats
