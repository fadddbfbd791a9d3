#include "studies/grid/given.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "support/util/journal.hpp"
#include "trusted/checker/paths.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"

namespace bpds::grid {

void add_given(const std::filesystem::path& folder, const checker::CheckOptions& options,
               deduce::Facts& facts) {
  if (!std::filesystem::is_directory(folder))
    throw InputError(
        fmt::format("--given: {} is not the folder of a certificate or a grid", folder.string()));
  if (std::filesystem::exists(folder / formats::kGridFile)) {
    for (const auto& entry : visible_entries(folder / formats::kCellsFolder)) {
      if (std::filesystem::is_directory(entry)) add_given(entry, options, facts);
    }
    return;
  }
  try {
    checker::Report report;
    const auto [possible, impossible] = checker::check_folder(folder, report, options);
    if (report.is_linear)
      facts.keep(linear::Shipped{folder.string(), std::get<LinearScheme>(formats::read_certificate(
                                                      folder / formats::kSchemeFile))});
    if (report.worst)
      journal::remark(
          options.stop,
          fmt::format("note: --given has no use for the scheme in {}, as it is randomized",
                      folder.string()));
    if (report.exponent)
      journal::remark(options.stop,
                      fmt::format("note: --given has no use for the lower bound in {}, as an "
                                  "exponent decides no single size",
                                  folder.string()));
    const std::filesystem::path whole = std::filesystem::absolute(folder);
    if (possible)
      facts.keep({folder.filename(), *possible, Verdict::kExists, "supplied", 0, whole});
    if (impossible)
      facts.keep({folder.filename(), *impossible, Verdict::kImpossible, "supplied", 0, whole});
  } catch (const InvalidEvidence& error) {
    throw InvalidEvidence(fmt::format("--given: {}: {}", folder.string(), error.what()));
  }
}

}  // namespace bpds::grid
