// Makes the man page and the shell's completion from the table of commands, so neither goes stale.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "front/cli/command.hpp"
#include "schemes/constructions/construction.hpp"
#include "solve/solve.hpp"
#include "studies/theorems/claims.hpp"

namespace bpds::cli {

inline constexpr const char* kSummary =
    "Decides whether bit-probe membership schemes exist, with evidence that can be checked.";

inline constexpr const char* kExitStatuses =
    "0 answered or valid, 1 invalid, 2 bad usage or unreadable input, 3 unknown.";

/// Both are made from the commands' own declarations, and so cannot fall out of date.
std::string man_page(const std::vector<Command>& commands);

std::string bash_completion(const std::vector<Command>& commands);

/// One line of running text.
inline std::string roff(std::string_view text) {
  std::string line = "\\&";
  for (const char each : text)
    line += each == '-'    ? "\\-"
            : each == '\\' ? "\\e"
            : each == '\'' ? "\\(aq"
            : each == '^'  ? "\\(ha"
                           : std::string(1, each);
  return line + "\n";
}

template <typename Entries>
std::string joined_names(const Entries& entries) {
  std::string names;
  for (const auto& entry : entries) names += std::string(entry.name) + " ";
  return names;
}

/// "a (default), b or c" gives "a b c".
inline std::string listed_words(const std::string& help) {
  std::string plain;
  int depth = 0;
  for (const char each : help) {
    depth += each == '(' ? 1 : 0;
    if (depth == 0 && each != ',') plain += each;
    depth -= each == ')' ? 1 : 0;
  }
  return plain.erase(plain.rfind(" or "), 3);
}

/// The words that a command takes beside files.
inline std::string words_for(const std::string& command) {
  if (command == "prove") return joined_names(theorems::claims());
  const bool takes_scheme =
      command == "construct" || command == "store" || command == "query" || command == "show";
  return takes_scheme ? joined_names(constructions::catalogue()) : "";
}

inline constexpr const char* kCompletion = R"bash(# Bash completion for bpds.
_bpds() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} flags='' words='' formats=''
  case ${{COMP_WORDS[1]}} in
{cases}  esac
  case $previous in
    --engine) words='{engines}' ;;
    --decoders) words='{decoders}' ;;
    --errors) words='{errors}' ;;
    --disable) words='{switches}' ;;
    --format) words=$formats ;;
    -*) words='' ;;
  esac
  [[ $current == -* ]] && words=$flags
  ((COMP_CWORD == 1)) && words='{commands}--help --version'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _bpds bpds
)bash";

inline std::string man_page(const std::vector<Command>& commands) {
  std::string page =
      fmt::format(
          ".TH BPDS 1 \"\" \"bpds {}\"\n.ad l\n.nh\n.SH NAME\nbpds, bpds\\-check \\- decide and "
          "certify bit-probe membership schemes\n",
          BPDS_VERSION) +
      ".SH SYNOPSIS\n.B bpds\n.I COMMAND\n[\\fIFLAGS\\fR]\n.br\n.B bpds\\-check\n[\\-\\-json]\n.IR "
      "PATH ...\n.br\n.B bpds\\-check\n\\-\\-cnf \\fIFORMULA\\fR \\-\\-lrat \\fIPROOF\\fR\n.SH "
      "DESCRIPTION\n" +
      roff(kSummary) +
      roff(
          "A (U, n; s, q) scheme stores any set of at most n out of U elements in s bits, so that "
          "q probes decide whether an element is in the set. "
          "bpds-check confirms certificates and grids, and links no solver and no search code.") +
      ".SH COMMANDS\n";
  for (const Command& command : commands) {
    page += ".SS " + command.name + "\n" + roff(command.summary + ". For example:") + ".IP\n" +
            roff(command.example);
    for (const Flag& flag : command.flags)
      page += ".TP\n.B\n" +
              roff(fmt::format("{}{}{}", fmt::join(flag.spellings(), ", "),
                               flag.spellings().empty() || flag.value_name.empty() ? "" : " ",
                               flag.value_name)) +
              roff(flag.help);
  }
  return page + ".SH EXIT STATUS\n" + roff(kExitStatuses) +
         ".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nIf it is set, a terminal gets no colour.\n.SH "
         "FILES\n" +
         roff(
             "Below the installation's prefix, share/doc/bpds has the manual, and share/bpds has "
             "the models and the atlas of exact values.");
}

inline std::string bash_completion(const std::vector<Command>& commands) {
  std::string cases;
  for (const Command& command : commands) {
    std::string flags = "--help";
    std::string formats;
    for (const Flag& flag : command.flags) {
      for (const std::string& name : flag.spellings()) flags += " " + name;
      if (flag.names == "--format") formats = listed_words(flag.help);
    }
    cases += fmt::format("    {}) flags='{}' words='{}' formats='{}' ;;\n", command.name, flags,
                         words_for(command.name), formats);
  }
  return fmt::format(kCompletion, fmt::arg("cases", cases),
                     fmt::arg("engines", fmt::join(engines::engine_names(), " ")),
                     fmt::arg("decoders", fmt::join(decoder_names(), " ")),
                     fmt::arg("errors", fmt::join(kErrorsNames, " ")),
                     fmt::arg("switches", joined_names(kSwitches)),
                     fmt::arg("commands", joined_names(commands)));
}

}  // namespace bpds::cli
