// bpds-check: confirms certificates, with no solver and no search code linked.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "trusted/checker/paths.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/cores.hpp"
#include "trusted/util/parallel.hpp"
#include "trusted/util/progress_line.hpp"

namespace {

constexpr const char* kUsage = R"(usage: bpds-check [--json] [--plain] PATH...
       bpds-check [--json] --cnf FORMULA --lrat PROOF

Checks certificates: a folder written by 'bpds solve --certificate', or a JSON
file in it. The second form checks an LRAT proof of any DIMACS formula, and
may be repeated. The proof may be binary, and both files may be gzip or xz.
--plain makes the same checks in the plainest way, which is slower: with no
vector code, no threads and no code for particular widths.
A file may be a pipe, and - is standard input.

Exit status: 0 valid, 1 invalid, 2 bad usage or unreadable input, 3 unknown.
)";

int usage_error(const std::string& problem) {
  bpds::print_to(stderr, "error: {}\n\n{}", problem, kUsage);
  return 2;
}

int run(std::span<char*> arguments, bool is_plain) {
  std::vector<std::string> paths;
  std::vector<std::string> formulas;
  std::vector<std::string> proofs;
  bool json = false;
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    const std::string argument = arguments[at];
    if (argument == "--help" || argument == "-h" || argument == "--version") {
      bpds::print_out("{}", argument == "--version" ? "bpds-check " BPDS_VERSION "\n" : kUsage);
      return 0;
    }
    if (argument == "--json") {
      json = true;
    } else if (argument == "--cnf" || argument == "--lrat") {
      if (++at == arguments.size() || std::string_view(arguments[at]).starts_with("--"))
        return usage_error(argument + " needs a file");
      (argument == "--cnf" ? formulas : proofs).emplace_back(arguments[at]);
    } else if (argument.size() > 1 && argument[0] == '-') {
      if (argument != "--plain") return usage_error("unknown flag " + argument);
    } else {
      paths.push_back(argument);
    }
  }
  if (formulas.size() != proofs.size()) return usage_error("--cnf and --lrat go in pairs");
  if (paths.empty() && proofs.empty()) return usage_error("nothing to check");

  const bpds::StopToken stop;
  bpds::ProgressLine line(stop);
  std::optional<bpds::Ticker> ticker;
  if (!is_plain) ticker.emplace(std::chrono::milliseconds(10), [&] { line.update(); });
  const bpds::checker::CheckOptions options{
      .stop = stop,
      .threads = is_plain ? 1 : bpds::available_cores(),
      .kernel = is_plain ? bpds::checker::Kernel::kPlain : bpds::checker::Kernel::kFastest};
  int status = 0;
  const auto show = [&](const bpds::checker::Report& report) {
    const auto cleared = line.clear();
    print(report, json ? std::optional(to_json(report)) : std::nullopt);
    status = combined_status(status, report);
  };
  for (std::size_t pair = 0; pair < proofs.size(); ++pair)
    show(bpds::checker::check_proof(formulas[pair], proofs[pair], stop));
  for (const std::string& path : paths) show(bpds::checker::check_certificate(path, options));
  return status;
}

}  // namespace

int main(int count, char** arguments) {
  const std::span words = std::span(arguments, count).subspan(1);
  const bool is_plain = std::ranges::count(words, std::string_view("--plain")) > 0;
  return bpds::run_program([&] { return run(words, is_plain); },
                           is_plain ? bpds::Stack::kAsGiven : bpds::Stack::kFull);
}
