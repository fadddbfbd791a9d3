#include <fmt/format.h>

#include <algorithm>

#include "cli/answer_output.hpp"
#include "cli/shared_flags.hpp"
#include "cli/supervisor.hpp"
#include "core/errors.hpp"

namespace bpds::cli {
namespace {

int run_solve(const Arguments& arguments) {
  const AskedProblem asked = read_asked_problem(arguments);
  if (asked.left_out.size() > 1) {
    std::vector<std::string_view> flags(asked.left_out.size());
    std::ranges::transform(asked.left_out, flags.begin(), flag_of);
    throw InputError(fmt::format(
        "{} are missing: give all of -U, -n, -s and -q, or leave out one to get its best value",
        fmt::join(flags, ", ")));
  }
  std::optional<Supervisor> supervisor(std::in_place, arguments);
  const solve::Options options = read_solve_options(arguments, supervisor->budget());
  if (asked.left_out.empty()) {
    const solve::Answer answer = solve::decide(asked.problem, options);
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
          problem_flags() + Flags{certificate_flag()} + limit_flags() + engine_flags() +
              Flags{json_flag(),
                    {"--sat-exit-codes", Flag::kSwitch, "",
                     "Exit with 10 for exists and 20 for impossible"}},
          run_solve};
}

}  // namespace bpds::cli
