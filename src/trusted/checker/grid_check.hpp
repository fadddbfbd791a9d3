// Checks a grid: first every certificate, and then every cell, by deriving it again from the two
// certificates that it names.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include <fmt/format.h>

#include "trusted/checker/options.hpp"
#include "trusted/checker/paths.hpp"
#include "trusted/checker/report.hpp"
#include "trusted/formats/grid_file.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"

namespace bpds::checker {

namespace fs = std::filesystem;

using Certificates = std::map<std::string, Established>;

inline Certificates check_certificates(const fs::path& folder, const CheckOptions& options) {
  Certificates certificates;
  std::optional<std::string> undecided;
  for (const fs::path& path : visible_entries(folder)) {
    const std::string name = path.filename().string();
    // No cell can rest on a note or an archive that the user keeps here.
    if (fs::is_regular_file(fs::symlink_status(path))) continue;
    const Report report = report_on(path.string(), [&](Report& inner) {
      if (fs::is_symlink(folder) || !fs::is_directory(fs::symlink_status(path)))
        throw InvalidEvidence("this is no plain folder");
      certificates[name] = check_folder(path, inner, options);
    });
    if (report.status == Status::kValid) continue;
    const std::string reason = fmt::format("{}/{}: {}", formats::kCellsFolder, name, report.reason);
    if (report.status == Status::kUnknown) throw Undecided(reason);
    if (report.status == Status::kInvalid) throw InvalidEvidence(reason);
    if (!report.unsupported) throw InputError(reason);
    undecided = undecided.value_or(reason);
  }
  if (undecided) throw Undecided(*undecided);
  return certificates;
}

inline void check_cell(const formats::GridCell& cell, const Certificates& certificates) {
  bool inferred = false;
  const auto claim_in = [&](const std::string& name, std::optional<Problem> Established::*side,
                            const char* kind) -> std::optional<Problem> {
    if (name.empty()) return std::nullopt;
    const auto found = certificates.find(name);
    if (found == certificates.end() || !(found->second.*side))
      throw InvalidEvidence(fmt::format("the cell {} rests on a {} in {}/{}, and there is none",
                                        to_string(cell.question), kind, formats::kCellsFolder,
                                        name));
    inferred |= *(found->second.*side) != asked_at(cell.question, *(found->second.*side));
    return found->second.*side;
  };
  const auto possible = claim_in(cell.scheme, &Established::possible, "scheme");
  const auto impossible = claim_in(cell.refutation, &Established::impossible, "refutation");
  if (conclude(cell.question, possible, impossible) != cell.conclusion || inferred != cell.inferred)
    throw InvalidEvidence(fmt::format("the cell {} does not say what follows from its certificates",
                                      to_string(cell.question)));
}

/// Returns only if every certificate in a grid's folder is valid, and every cell says just what
/// follows from the certificates that it names.
inline void check_grid(const fs::path& folder, Report& report, const CheckOptions& options) {
  const formats::Grid grid = formats::read_grid(folder);
  Certificates certificates = check_certificates(folder / formats::kCellsFolder, options);
  const std::size_t checked = certificates.size();
  for (const auto& [name, omitted] : grid.omitted) {
    const auto assumed = omitted.verdict == Verdict::kExists ? Established{omitted.claim}
                                                             : Established{{}, omitted.claim};
    if (certificates.emplace(name, assumed).second)
      report.details.push_back(formats::regenerating_command(name, omitted));
  }
  std::size_t open = 0;
  for (const formats::GridCell& cell : grid.cells) {
    check_cell(cell, certificates);
    open += cell.conclusion.verdict == Verdict::kUnknown ? 1 : 0;
  }
  const std::size_t omitted = certificates.size() - checked;
  report.grid = {grid.cells.size(), open, checked, omitted};
  if (omitted > 0) {
    throw Undecided(
        fmt::format("{} certificates are valid, and all cells follow if the {} omitted ones are "
                    "too. In the grid's folder, these commands make them:",
                    checked, omitted));
  }
  report.verified.push_back(fmt::format(
      "{} certificates, and that all {} cells follow from them; {} of the cells are unknown",
      checked, grid.cells.size(), open));
}

}  // namespace bpds::checker
