// The command `check`: its flags, and one report for each path and each setting.
#include <algorithm>
#include <optional>
#include <span>
#include <sstream>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "front/cli/scheme_source.hpp"
#include "front/cli/shared_flags.hpp"
#include "front/cli/supervisor.hpp"
#include "front/cli/value_lists.hpp"
#include "front/entry/checking.hpp"
#include "front/entry/quantities.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/paths.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cli {
namespace {

verify::Method read_method(const Arguments& arguments) {
  const auto method =
      static_cast<verify::Method>(arguments.choice("--method", verify::kMethodNames).value_or(0));
  // The library takes the plain method instead of refusing, and released programs may rely on that.
  if (method > verify::Method::kPlain && arguments.has("--certificate"))
    arguments.fail("--method", "a certificate lists every set, so it takes the plain method");
  return method;
}

/// The least value of each name in "--for-all k,b=3..".
language::Settings read_free_parameters(const Arguments& arguments) {
  language::Settings free;
  for (std::string given : arguments.all("--for-all")) {
    given = entry::in_ascii(given);
    std::erase(given, ' ');
    std::istringstream items(given + ",");
    for (std::string item; std::getline(items, item, ',');) {
      const std::size_t equals = item.find('=');
      const std::string name = item.substr(0, equals);
      if (name.empty() || name.find_first_of("<>.") != std::string::npos ||
          (equals != std::string::npos && !item.ends_with("..")))
        arguments.fail(
            "--for-all",
            fmt::format(
                "expected NAME or NAME=FIRST.., but got '{}'; --set takes a range with an end",
                item));
      const Int least = equals == std::string::npos
                            ? 1
                            : parse_number(arguments, "--for-all",
                                           item.substr(equals + 1, item.find("..") - equals - 1));

      if (!free.emplace(name, least).second) arguments.fail("--for-all", name + " is given twice");
    }
  }
  return free;
}

int run_check(const Arguments& arguments) {
  const auto formulas = arguments.all("--cnf");
  const auto proofs = arguments.all("--lrat");
  std::vector<entry::Input> inputs;
  for (const std::string& path : arguments.all("paths"))
    inputs.emplace_back(path, read_matrix_options(arguments));
  if (formulas.size() != proofs.size()) throw InputError("--cnf and --lrat go in pairs");
  if (proofs.empty() && inputs.empty())
    throw InputError("nothing to check: give a .bpds model, or a certificate's folder or file");
  auto combinations = read_settings(arguments);
  for (auto& settings : combinations) {
    const auto capacity = arguments.text("--capacity");
    if (capacity && !settings.emplace("n", parse_number(arguments, "--capacity", *capacity)).second)
      arguments.fail("--capacity", "--set gives this value too");
  }
  if (std::ranges::none_of(inputs, &entry::Input::may_be_matrix)) refuse_matrix_flags(arguments);
  const auto models = std::ranges::count_if(inputs, &entry::Input::is_model);
  for (const char* key : {"--set", "--capacity", "--certificate", "--method",
                          "--all-counterexamples", "--largest-n", "--for-all", "--smt"}) {
    if (std::ranges::none_of(inputs, &entry::Input::may_be_model) && arguments.has(key))
      arguments.fail(key, "this applies to .bpds models, and none is given");
  }
  entry::CheckQuestion question{.for_all = read_free_parameters(arguments),
                                .smt = arguments.text("--smt"),
                                .method = read_method(arguments),
                                .all_counterexamples = arguments.has("--all-counterexamples"),
                                .largest_capacity = arguments.has("--largest-n"),
                                .compare = arguments.has("--compare"),
                                .is_one_of_many = models > 1 || combinations.size() > 1};

  Supervisor supervisor(arguments);
  supervisor.trace_stages();
  const entry::Options options = read_options(arguments, supervisor.stop());
  int status = kAnswered;
  const auto show = [&](const auto& report) {
    const auto cleared = supervisor.clear_line();
    // A script on standard output must reach its solver alone.
    print(report, arguments.has("--json") ? std::optional(to_json(report)) : std::nullopt,
          is_standard_output(question.smt.value_or("")) ? stderr : stdout);
    status = combined_status(status, report);
  };
  for (std::size_t pair = 0; pair < proofs.size(); ++pair)
    show(checker::check_proof(formulas[pair], proofs[pair], options.stop));
  for (const entry::Input& input : inputs) {
    for (const auto& settings :
         std::span(combinations).first(input.is_model() ? combinations.size() : 1)) {
      question.settings = settings;
      show(entry::check(input, question, options));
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
           ".bpds models, matrices of zeros and ones, certificate folders or their JSON files, or "
           "grid folders"},
          {"-n,--capacity", Flag::kValue, "N",
           "The most elements in a set, for a matrix (default: 2); short for --set n=N"},
          transpose_flag(),
          blocks_flag(),
          set_flag(),
          {"--for-all", Flag::kRepeated, "NAMES",
           "Prove a model for all values of these parameters, from 1 on or as in k=3.."},
          {"--smt", Flag::kValue, "FILE",
           "Write the formula of --for-all as SMT-LIB, for another solver"},
          {"--all-counterexamples", Flag::kSwitch, "",
           "List every kind of failing set, up to symmetry"},
          {"--largest-n", Flag::kSwitch, "", "Find the largest capacity that a model serves"},
          {"--method", Flag::kValue, "METHOD",
           "Which sets of a model to try: auto (default), plain, orbits or locality"},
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
