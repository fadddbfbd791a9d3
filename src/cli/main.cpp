#include <algorithm>
#include <cstdio>
#include <map>
#include <string>
#include <vector>

#include <CLI/CLI.hpp>
#include <fmt/core.h>
#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/manual.hpp"
#include "cli/suggest.hpp"
#include "core/errors.hpp"
#include "solvers/abandonable.hpp"
#include "solvers/sat_solver.hpp"
#include "solvers/z3_session.hpp"

namespace bpds::cli {
namespace {

std::string version_text() {
  return fmt::format("bpds {}\nCaDiCaL {}\nCryptoMiniSat {}\nZ3 {}", BPDS_VERSION,
                     solvers::cadical_version(), solvers::cryptominisat_version(),
                     solvers::z3_version());
}

const CLI::Option* declare(CLI::App& app, const Flag& flag) {
  if (flag.kind == Flag::kSwitch)
    return app.add_flag(flag.names)->description(flag.help)->disable_flag_override();
  CLI::Option* option =
      app.add_option(flag.names)->description(flag.help)->type_name(flag.value_name);
  if (flag.kind != Flag::kRepeated) return option;
  // A repeated flag takes one value each time, so that it never swallows a path after it.
  return option->get_positional() ? option->expected(0, -1)->allow_extra_args()
                                  : option->take_all();
}

/// `words` starts with the command's name.
void refuse_unknown_flag(const std::vector<Command>& commands,
                         const std::vector<std::string>& words) {
  const auto command = std::ranges::find(commands, words[0], &Command::name);
  if (command == commands.end()) return;
  std::vector<std::string> known;
  for (const Flag& flag : command->flags)
    std::ranges::copy(flag.spellings(), std::back_inserter(known));
  for (const std::string& word : words) {
    const std::string name = word.substr(0, word.find('='));
    if (name.starts_with("--") && name != "--" && std::ranges::count(known, name) == 0)
      throw InputError(fmt::format("{0} has no flag {1}{2}; 'bpds {0} --help' lists them",
                                   command->name, name, suggestion(name, known)));
  }
}

int dispatch(int count, char** words) {
  const std::vector<Command> commands{
      solve_command(), check_command(),  construct_command(), store_command(),  query_command(),
      show_command(),  bounds_command(), prove_command(),     grid_command(),   report_command(),
      split_command(), work_command(),   merge_command(),     encode_command(), decode_command()};
  CLI::App app(kSummary, "bpds");
  app.set_version_flag("--version", version_text);
  app.require_subcommand(0, 1);
  const CLI::Option* man = app.add_flag("--man-page")->description("Print the man page");
  const CLI::Option* completion =
      app.add_flag("--completion")->description("Print the script for bash completion");
  app.footer(fmt::format("Example:\n  {}\n\nExit status: {}", commands[0].example, kExitStatuses));
  std::vector<std::string> names(commands.size());
  std::ranges::transform(commands, names.begin(), &Command::name);
  if (count > 1 && words[1][0] != '-' && std::ranges::count(names, words[1]) == 0) {
    throw InputError(fmt::format("there is no command '{}'{}; 'bpds --help' lists them", words[1],
                                 suggestion(words[1], names)));
  }
  std::map<const Flag*, const CLI::Option*> options;
  for (const Command& command : commands) {
    CLI::App* parser =
        app.add_subcommand(command.name, command.summary)->footer("Example:\n  " + command.example);
    for (const Flag& flag : command.flags) options[&flag] = declare(*parser, flag);
  }
  try {
    app.parse(count, words);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    if (count > 1) refuse_unknown_flag(commands, {words + 1, words + count});
    throw InputError(
        fmt::format("{}\nRun with --help for the commands and their flags.", error.what()));
  }
  for (const Command& command : commands) {
    if (!app.got_subcommand(command.name)) continue;
    Arguments arguments;
    for (const Flag& flag : command.flags) {
      if (options[&flag]->count() > 0) arguments.add(flag, options[&flag]->results());
    }
    return command.run(arguments);
  }
  if (man->count() + completion->count() > 0) {
    fmt::print("{}", man->count() > 0 ? man_page(commands) : bash_completion(commands));
    return kAnswered;
  }
  std::fputs(app.help().c_str(), stderr);
  return kBadUsage;
}

int run(int count, char** words) {
  const auto fail = [](const char* label, const std::exception& error, int status) {
    std::fprintf(stderr, "%s: %s\n", label, error.what());
    return status;
  };
  try {
    const int status = dispatch(count, words);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      throw InputError("cannot write to standard output");
    return status;
  } catch (const InvalidEvidence& error) {
    return fail("invalid", error, kInvalid);
  } catch (const TooLarge& error) {
    return fail("too large", error, kUnknown);
  } catch (const Undecided& error) {
    return fail("unknown", error, kUnknown);
  } catch (const std::bad_alloc& error) {
    return fail("out of memory", error, kUnknown);
  } catch (const std::exception& error) {
    return fail("error", error, kBadUsage);
  }
}

}  // namespace
}  // namespace bpds::cli

int main(int count, char** words) {
  const int status = bpds::cli::run(count, words);
  // Static destructors must not run under a solver that has yet to notice its interrupt.
  if (bpds::solvers::has_stragglers()) std::_Exit(status);
  return status;
}
