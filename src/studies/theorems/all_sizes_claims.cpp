// Shipped models that are proved for every size.
#include <string>

#include <fmt/format.h>

#include "studies/theorems/checks.hpp"
#include "support/util/embedded.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"
#include "verify/all_sizes/all_sizes.hpp"

namespace bpds::theorems {
namespace {

Outcome prove_all_sizes(const std::string& path, const std::string& parameter, Int capacity,
                        const ProveOptions& asked) {
  verify::AllSizesCheck how{asked.options.stop};
  if (const auto& folder = asked.options.certificate) {
    make_folder(*folder);
    how.certificate = *folder;
    how.script = *folder / "formula.smt2";
  }
  const verify::ModelReport report =
      verify::check_all_sizes(language::Source{path, std::string(embedded_files().at(path))},
                              {{"n", capacity}}, {{parameter, 1}}, how);
  if (report.status == Status::kInvalid)
    throw Counterexample(fmt::format("{}: {}", report.path, report.reason));
  if (report.status != Status::kValid) throw Undecided(report.reason);
  return {
      Outcome::kProved, fmt::format("all {} >= 1", parameter),
      report.verified.at(0) + (report.method == "linear" ? "; the checker accepts its case analysis"
                                                         : "; Z3's proof is not checked"),
      1};
}

}  // namespace

Outcome two_probe_blocks_all_sizes(const ProveOptions& asked) {
  return prove_all_sizes("models/two-probe-blocks.bpds", "b", asked.stronger ? 4 : 2, asked);
}

Outcome cube_all_sizes(const ProveOptions& asked) {
  return prove_all_sizes("models/cube.bpds", "k", asked.stronger ? 4 : 3, asked);
}

}  // namespace bpds::theorems
