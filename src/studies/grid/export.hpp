#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <variant>

#include "support/formats/grid_writer.hpp"
#include "support/util/writing.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/formats/grid_file.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"

namespace bpds::grid {

namespace fs = std::filesystem;

inline std::uint64_t bytes_in(const fs::path& folder) {
  std::uint64_t bytes = 0;
  for (const fs::path& file : visible_entries(folder))
    bytes += fs::is_regular_file(file) ? fs::file_size(file) : 0;
  return bytes;
}

/// A folder can hold a scheme and a refutation, but one command makes only one of them.
inline std::optional<formats::Omitted> omission_of(const fs::path& certificate) {
  const bool has_scheme = fs::exists(certificate / formats::kSchemeFile);
  if (has_scheme && fs::exists(certificate / formats::kRefutationFile)) return std::nullopt;
  const auto content = formats::read_certificate(
      certificate / (has_scheme ? formats::kSchemeFile : formats::kRefutationFile));
  if (has_scheme && !formats::scheme_claim(content)) return std::nullopt;
  return formats::Omitted{formats::cell_claim(content),
                          has_scheme ? Verdict::kExists : Verdict::kImpossible};
}

/// Copies the table of a grid, and the certificates that it rests on, to a new folder. One of more
/// than `most_bytes` is replaced by the command that makes it again.
inline void export_grid(formats::Grid grid, const fs::path& from, const fs::path& to,
                        std::uint64_t most_bytes) {
  if (fs::exists(to) && !(fs::is_directory(to) && fs::is_empty(to)))
    throw InputError(to.string() + " exists already; name a new folder for the export");
  std::set<std::string> names;
  for (const formats::GridCell& cell : grid.cells) names.insert({cell.scheme, cell.refutation});
  names.erase("");
  std::erase_if(grid.omitted, [&](const auto& entry) { return !names.contains(entry.first); });
  const fs::path target = fs::weakly_canonical(fs::absolute(to) / "x").parent_path();
  const ScratchFolder scratch(target.parent_path());
  const fs::path staged = scratch.path() / "export";
  make_folder(staged);
  for (const std::string& name : names) {
    const fs::path certificate = from / formats::kCellsFolder / name;
    if (!fs::exists(certificate) && grid.omitted.contains(name)) continue;
    grid.omitted.erase(name);
    if (const auto omission =
            bytes_in(certificate) > most_bytes ? omission_of(certificate) : std::nullopt) {
      grid.omitted.emplace(name, *omission);
    } else {
      copy_files(certificate, staged / formats::kCellsFolder / name);
    }
  }
  formats::write_grid(grid, staged);
  move_path(staged, target);
}

}  // namespace bpds::grid
