// Parses the command line, runs one command, and turns what it throws into an exit status.
#include <algorithm>
#include <array>
#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <iterator>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "front/cli/command.hpp"
#include "front/cli/manual.hpp"
#include "support/backends/abandonable.hpp"
#include "support/backends/sat_solver.hpp"
#include "support/backends/z3_session.hpp"
#include "support/util/platform.hpp"
#include "support/util/suggest.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cli {
namespace {

std::string version_text() {
  return fmt::format(
      "bpds {}\nCaDiCaL {}\nCryptoMiniSat {}\nZ3 {}", BPDS_VERSION, backends::cadical_version(),
      backends::cryptominisat_version().value_or("is not in this build"), backends::z3_version());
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

/// The words after a command's name, with the dashes that a word processor has typeset put back.
/// Refuses an unknown flag, and a flag that stands where another one's value should.
std::vector<std::string> screened(const Command& command, std::vector<std::string> words) {
  std::vector<std::string> known{"--help"};
  std::vector<std::string> with_value;
  for (const Flag& flag : command.flags) {
    std::ranges::copy(flag.spellings(), std::back_inserter(known));
    if (flag.kind != Flag::kSwitch)
      std::ranges::copy(flag.spellings(), std::back_inserter(with_value));
  }
  const auto is_known = [&](const std::string& word) {
    return std::ranges::count(known, word.substr(0, word.find('='))) > 0;
  };
  std::string previous;
  for (std::string& word : words) {
    if (word == "--") break;
    for (const std::string_view dash : {"–", "—", "−"}) {
      for (const std::string plain : {"-", "--"}) {
        if (word.starts_with(dash) && is_known(plain + word.substr(dash.size())))
          word.replace(0, dash.size(), plain);
      }
    }
    const bool is_flag = word.size() > 1 && word[0] == '-' &&
                         (word[1] == '-' || std::isalpha(static_cast<unsigned char>(word[1])) != 0);
    if (is_flag && std::ranges::count(with_value, previous) > 0)
      throw InputError(fmt::format("{} needs a value, but the flag {} follows it", previous, word));
    const std::string name = word.substr(0, word.find('='));
    if (word.starts_with("--") && !is_known(word))
      throw InputError(fmt::format("{0} has no flag {1}{2}; 'bpds {0} --help' lists them",
                                   command.name, name, suggestion(name, known)));
    previous = word;
  }
  return words;
}

bool leaves_files(const Command& command, const Arguments& arguments) {
  constexpr std::array kKeys{"--certificate", "--checkpoint", "--out",
                             "--output",      "--export",     "--smt"};
  return command.name == "work" || command.name == "merge" ||
         std::ranges::any_of(kKeys, [&](const char* key) { return arguments.has(key); });
}

int dispatch(int count, char** words) {
  remember_program(words[0]);
  const std::vector<Command> commands{solve_command(),    discover_command(),  check_command(),
                                      complete_command(), construct_command(), store_command(),
                                      query_command(),    show_command(),      bounds_command(),
                                      prove_command(),    grid_command(),      report_command(),
                                      split_command(),    work_command(),      merge_command(),
                                      encode_command(),   decode_command()};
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
  std::vector<std::string> line(words + 1, words + count);
  if (const auto named = std::ranges::find(commands, count > 1 ? line[0] : "", &Command::name);
      named != commands.end())
    line = screened(*named, line);
  try {
    app.parse(std::vector(line.rbegin(), line.rend()));
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw InputError(
        fmt::format("{}\nRun with --help for the commands and their flags.", error.what()));
  }
  for (const Command& command : commands) {
    if (!app.got_subcommand(command.name)) continue;
    Arguments arguments;
    for (const Flag& flag : command.flags) {
      if (options[&flag]->count() > 0) arguments.add(flag, options[&flag]->results());
    }
    if (leaves_files(command, arguments)) outlast_closed_pipes();
    return command.run(arguments);
  }
  if (man->count() + completion->count() > 0) {
    print_out("{}", man->count() > 0 ? man_page(commands) : bash_completion(commands));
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
    return dispatch(count, words);
  } catch (const InvalidEvidence& error) {
    return fail("invalid", error, kInvalid);
  } catch (const TooLarge& error) {
    return fail("too large", error, kUnknown);
  } catch (const Undecided& error) {
    return fail("unknown", error, kUnknown);
  } catch (const InternalError& error) {
    return fail("unknown", error, kUnknown);
  } catch (const std::logic_error& error) {
    return fail("unknown", InternalError(error.what()), kUnknown);
  } catch (const std::bad_alloc& error) {
    return fail("out of memory", error, kUnknown);
  } catch (const std::exception& error) {
    // Once output is lost, run_program says so.
    return std::ferror(stdout) != 0 &&
                   std::string_view(error.what()).starts_with("cannot write to standard")
               ? kBadUsage
               : fail("error", error, kBadUsage);
  }
}

}  // namespace
}  // namespace bpds::cli

int main(int count, char** words) {
  const int status = bpds::run_program([&] { return bpds::cli::run(count, words); });
  // Static destructors must not run under a solver that has yet to notice its interrupt.
  if (bpds::backends::has_abandoned_work()) std::_Exit(status);
  return status;
}
