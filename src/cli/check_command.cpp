#include "check/paths.hpp"
#include "cli/shared_flags.hpp"
#include "cli/supervisor.hpp"
#include "core/errors.hpp"

namespace bpds::cli {
namespace {

int run_check(const Arguments& arguments) {
  const auto formula = arguments.text("--cnf");
  const auto proof = arguments.text("--lrat");
  if (formula.has_value() != proof.has_value()) throw InputError("--cnf and --lrat go together");
  if (!proof && !arguments.has("paths"))
    throw InputError("nothing to check: give a certificate's folder or file");
  Supervisor supervisor(arguments);
  int status = kAnswered;
  const auto show = [&](const check::Report& report) {
    const auto cleared = supervisor.clear_line();
    print(report, arguments.has("--json"));
    status = combined_status(status, report);
  };
  if (proof) show(check::check_proof(*formula, *proof, supervisor.budget()));
  for (const std::string& path : arguments.all("paths"))
    show(check::check_certificate(path, supervisor.budget()));
  return status;
}

}  // namespace

Command check_command() {
  return {"check", "Check certificates", "bpds check out",
          Flags{{"paths", Flag::kRepeated, "PATH", "Certificate folders or JSON files"},
                {"--cnf", Flag::kValue, "FILE", "Any DIMACS formula, with --lrat"},
                {"--lrat", Flag::kValue, "FILE", "An LRAT refutation of --cnf"},
                json_flag()} +
              limit_flags(),
          run_check};
}

}  // namespace bpds::cli
