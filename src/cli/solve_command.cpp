#include <optional>
#include <string>

#include <fmt/format.h>

#include "cli/answer_output.hpp"
#include "cli/quantities.hpp"
#include "cli/shared_flags.hpp"
#include "cli/supervisor.hpp"
#include "cli/value_lists.hpp"
#include "util/errors.hpp"

namespace bpds::cli {
namespace {

int run_randomized(const Arguments& arguments) {
  const Problem problem = read_problem(arguments);

  if (arguments.has("--stream-check"))
    arguments.fail("--stream-check", "this does not go with --error");
  const auto error = arguments.text("--error") == "min" ? std::nullopt : read_error(arguments);
  std::optional<Supervisor> supervisor(std::in_place, arguments);
  const solve::Options options = read_solve_options(arguments, supervisor->stop());

  const solve::RandomAnswer answer =
      solve::decide_randomized(problem, read_errors(arguments), error, options);
  supervisor.reset();
  return deliver(answer, arguments);
}

int run_count(const Arguments& arguments) {
  const Problem problem = read_problem(arguments);

  for (const char* key : {"--error", "--errors", "--checkpoint", "--stream-check"}) {
    if (arguments.has(key)) arguments.fail(key, "this does not go with --count");
  }
  std::optional<Supervisor> supervisor(std::in_place, arguments);
  const solve::Options options = read_solve_options(arguments, supervisor->stop());

  const solve::Count count = solve::count_schemes(problem, options);
  supervisor.reset();
  return deliver(count, arguments);
}

int run_solve(const Arguments& arguments) {
  for (const Parameter parameter : kParameters) {
    const std::string key = fmt::format("--{}", to_string(parameter));
    if (range_ends(in_ascii(arguments.text(key).value_or(""))).size() > 1)
      arguments.fail(key, "solve takes one number; 'bpds grid' takes ranges");
  }
  if (arguments.has("--count")) return run_count(arguments);
  if (arguments.has("--error")) return run_randomized(arguments);
  if (arguments.has("--errors")) arguments.fail("--errors", "this needs --error");
  const AskedProblem asked = read_asked_problem(arguments);
  require_one_left_out(asked.left_out);
  std::optional<Supervisor> supervisor(std::in_place, arguments);
  const solve::Options options = read_solve_options(arguments, supervisor->stop());
  const auto lock = solve::lock_checkpoint(options);
  if (asked.left_out.empty()) {
    solve::Answer answer = solve::decide(asked.problem, options);
    if (options.checkpoint && answer.verdict == Verdict::kUnknown &&
        !visible_entries(*options.checkpoint).empty())
      answer.reason +=
          "; the same command goes on from the checkpoint in " + options.checkpoint->string();
    supervisor.reset();
    return deliver(answer, arguments);
  }
  const solve::Optimum optimum = solve::optimise(asked.problem, asked.left_out[0], options);
  supervisor.reset();
  return deliver(asked.problem, optimum, arguments);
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
                    {"--checkpoint", Flag::kValue, "DIR",
                     "Keep the search's place in this folder, and go on from there"},
                    {"--stream-check", Flag::kSwitch, "",
                     "Check a refutation while it is made, and keep no evidence"}} +
              limit_flags() + engine_flags() + Flags{json_flag(), sat_exit_flag()},
          run_solve};
}

}  // namespace bpds::cli
