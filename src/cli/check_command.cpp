#include <algorithm>
#include <string>

#include <fmt/core.h>

#include "check/paths.hpp"
#include "cli/scheme_source.hpp"
#include "cli/shared_flags.hpp"
#include "cli/supervisor.hpp"
#include "cli/value_lists.hpp"
#include "language/model.hpp"
#include "util/errors.hpp"
#include "verify/reports.hpp"
#include "verify/shipped_models.hpp"
#include "verify/sources.hpp"

namespace bpds::cli {
namespace {

constexpr double kCompareSeconds = 10;

int run_check(const Arguments& arguments) {
  const auto formulas = arguments.all("--cnf");
  const auto proofs = arguments.all("--lrat");
  auto paths = arguments.all("paths");
  std::ranges::transform(paths, paths.begin(), verify::locate_model);
  if (formulas.size() != proofs.size()) throw InputError("--cnf and --lrat go in pairs");
  if (proofs.empty() && paths.empty())
    throw InputError("nothing to check: give a .bpds model, or a certificate's folder or file");
  const auto combinations = read_settings(arguments);
  const auto models = std::ranges::count_if(paths, verify::is_model);
  for (const char* key : {"--set", "--certificate"}) {
    if (models == 0 && arguments.has(key))
      arguments.fail(key, "this applies to .bpds models, and none is given");
  }
  Supervisor supervisor(arguments);
  const solve::Options options = read_solve_options(arguments, supervisor.stop());
  const auto lock = solve::lock_checkpoint(options);
  int status = kAnswered;
  const auto show = [&](check::Report report) {
    if (report.has_scheme && arguments.has("--compare") &&
        report.status == check::Report::Status::kValid) {
      verify::compare_with_optimum(report, options,
                                   arguments.seconds("--timeout").value_or(kCompareSeconds));
    }
    const auto cleared = supervisor.clear_line();
    print(report, arguments.has("--json"));
    status = combined_status(status, report);
  };
  for (std::size_t pair = 0; pair < proofs.size(); ++pair)
    show(check::check_proof(formulas[pair], proofs[pair], options.stop));
  for (const std::string& path : paths) {
    if (verify::is_model(path)) {
      for (const auto& settings : combinations)
        show(verify::check_model(path, settings, {options.stop, true, options.certificate},
                                 models > 1 || combinations.size() > 1));
    } else {
      show(check::check_certificate(path, solve::check_options(options)));
    }
  }
  return status;
}

}  // namespace

Command check_command() {
  return {
      "check", "Check hand-built schemes and certificates", "bpds check draft.bpds --set k=2..6",
      Flags{
          {"paths", Flag::kRepeated, "PATH",
           ".bpds models, certificate folders or their JSON files, or grid folders"},
          set_flag(),
          {"--compare", Flag::kSwitch, "",
           "Set a valid scheme beside the least space possible; tries for 10 s, or for --timeout"},
          certificate_flag(),
          {"--checkpoint", Flag::kValue, "DIR",
           "Keep the place of a long check in this folder, and go on from there"},
          {"--cnf", Flag::kRepeated, "FILE", "Any DIMACS formula, with --lrat"},
          {"--lrat", Flag::kRepeated, "FILE", "An LRAT refutation of --cnf, as text or in binary"},
          json_flag()} +
          limit_flags() + engine_flags(),
      run_check};
}

}  // namespace bpds::cli
