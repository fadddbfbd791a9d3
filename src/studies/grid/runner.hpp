#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "studies/grid/folder.hpp"

namespace bpds::grid {

inline constexpr const char* kCheckpointsFolder = "checkpoints";

struct CellLimits {
  /// A cell whose limit has run out before gets at least twice that one.
  double seconds = 60;
  std::optional<std::int64_t> megabytes = {};
};

/// Whether `left` is expected to take less time than `right`.
bool is_cheaper(const Question& left, const Question& right);

/// Works on the questions that are still open, until a stop is requested.
/// Returns whether all cells of the folder are decided.
bool run_cells(Folder& folder, std::vector<Question> questions, const CellLimits& limits,
               const solve::Options& options);

/// For work that is done. Damaged checkpoints that were set aside stay.
void remove_checkpoints(const std::filesystem::path& folder);

}  // namespace bpds::grid
