// Shipped models that Z3 proves for every size.
#include <string>

#include <fmt/format.h>

#include "families/family_check.hpp"
#include "theorems/checks.hpp"
#include "util/embedded.hpp"
#include "util/errors.hpp"

namespace bpds::theorems {
namespace {

Outcome prove_family(const std::string& path, const std::string& parameter, Int capacity,
                     const ProveOptions& asked) {
  families::FamilyCheck how{asked.options.stop};
  if (const auto& folder = asked.options.certificate) {
    std::filesystem::create_directories(*folder);
    how.script = *folder / "formula.smt2";
  }
  const check::Report report =
      families::check_family(language::Source{path, std::string(embedded_files().at(path))},
                             {{"n", capacity}}, {{parameter, 1}}, how);
  if (report.status == check::Report::Status::kInvalid)
    throw Counterexample(fmt::format("{}: {}", report.path, report.reason));
  if (report.status != check::Report::Status::kValid) throw Undecided(report.reason);
  return {Outcome::kProved, fmt::format("all {} >= 1", parameter),
          report.verified.at(0) + "; Z3's proof is not checked", 1};
}

}  // namespace

Outcome two_probe_blocks_all_sizes(const ProveOptions& asked) {
  return prove_family("models/two-probe-blocks.bpds", "b", asked.stronger ? 4 : 2, asked);
}

Outcome cube_all_sizes(const ProveOptions& asked) {
  return prove_family("models/cube.bpds", "k", asked.stronger ? 4 : 3, asked);
}

}  // namespace bpds::theorems
