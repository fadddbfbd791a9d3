#include <optional>
#include <string>

#include <fmt/format.h>

#include "front/cli/answer_output.hpp"
#include "front/cli/shared_flags.hpp"
#include "front/cli/supervisor.hpp"
#include "front/cli/value_lists.hpp"
#include "front/entry/quantities.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cli {
namespace {

int run_solve(const Arguments& arguments) {
  for (const Parameter parameter : kParameters) {
    const std::string key = fmt::format("--{}", to_string(parameter));
    if (range_ends(entry::in_ascii(arguments.text(key).value_or(""))).size() > 1)
      arguments.fail(key, "solve takes one number; 'bpds grid' takes ranges");
  }
  for (const char* key : {"--error", "--errors"}) {
    if (arguments.has("--count") && arguments.has(key))
      arguments.fail(key, "this does not go with --count");
  }
  const auto answered = [&](auto work) { return deliver(supervised(arguments, work), arguments); };
  if (arguments.has("--count"))
    return answered([&](const entry::Options& options) {
      return entry::count(read_problem(arguments), options);
    });
  if (arguments.has("--error")) {
    const auto error = arguments.text("--error") == "min" ? std::nullopt : read_error(arguments);
    return answered([&](const entry::Options& options) {
      return entry::decide_randomized(read_problem(arguments), read_errors(arguments), error,
                                      options);
    });
  }
  if (arguments.has("--errors")) arguments.fail("--errors", "this needs --error");
  const AskedProblem asked = read_asked_problem(arguments);
  require_one_left_out(asked.left_out);
  if (asked.left_out.empty())
    return answered(
        [&](const entry::Options& options) { return entry::decide(asked.problem, options); });
  return answered([&](const entry::Options& options) {
    return entry::optimise(asked.problem, asked.left_out[0], options);
  });
}

}  // namespace

Command solve_command() {
  return {"solve",
          "Decide whether a scheme exists; leave out one of -U -n -s -q to get its best value",
          "bpds solve -U 9 -n 2 -s 8 -q 2 --adaptive --certificate out",
          problem_flags() + error_flags() +
              Flags{{"--count", Flag::kSwitch, "",
                     "Count the schemes up to symmetry, and give one of each"},
                    certificate_flag(),
                    given_flag(),
                    checkpoint_flag(),
                    {"--stream-check", Flag::kSwitch, "",
                     "Check a refutation while it is made, and keep no evidence"}} +
              limit_flags() + engine_flags() + Flags{json_flag(), sat_exit_flag()},
          run_solve};
}

}  // namespace bpds::cli
