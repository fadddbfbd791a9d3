// The flags that several commands take, each beside the code that reads it.
#include "front/cli/shared_flags.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "front/entry/quantities.hpp"
#include "support/problem/names.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/cores.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/parallel.hpp"

namespace bpds::cli {

Flags problem_flags() {
  return {
      {"-U,-m,--universe", Flag::kValue, "U", "The number of elements"},
      {"-n,--capacity", Flag::kValue, "N", "The most elements in a stored set"},
      {"-s,--space", Flag::kValue, "S", "The bits of memory, in all"},
      {"-q,-t,--probes", Flag::kValue, "Q", "The bits that a query may read"},
      {"--adaptive", Flag::kSwitch, "", "Let a probe depend on the bits read before it"},
      non_adaptive_flag(),
      {"--decoders", Flag::kValue, "CLASS",
       fmt::format("{}, or a truth table such as table:00010111 (default: any)",
                   fmt::join(decoder_names(), ", "))},
  };
}

Flags limit_flags() {
  return {
      {"--timeout", Flag::kValue, "TIME",
       "Stop with unknown after this much wall-clock time: seconds, or 5m, 2h, 1:30:00"},
      {"--memory", Flag::kValue, "SIZE",
       "Stop with unknown past this much memory: megabytes, or 4G (default: 80% of what is free)"},
      {"-v,--verbose", Flag::kSwitch, "",
       "Say on standard error what is tried, why, and for how long"}};
}

Flags thread_flags() {
  return {{"--threads", Flag::kValue, "N", "The threads to use (default: all cores)"},
          {"--seed", Flag::kValue, "N", "The seed for random choices (default: 0)"}};
}

Flags engine_flags() {
  return Flags{{"--engine", Flag::kValue, "NAME",
                fmt::format("{} (default: auto)", fmt::join(engines::engine_names(), ", "))}} +
         thread_flags() + Flags{disable_flag(), encoding_flag()};
}

Flags error_flags() {
  return {
      {"--error", Flag::kValue, "E",
       "Let queries toss coins and err with this probability, such as 1/3; solve also takes min"},
      {"--errors", Flag::kValue, "KIND", "both (default), false-positives or false-negatives"}};
}

Flag disable_flag() {
  return {"--disable", Flag::kRepeated, "NAMES",
          fmt::format("Turn off some of: {}", fmt::join(switch_names(), ", "))};
}
Flag encoding_flag() {
  return {"--encoding", Flag::kValue, "N", "The version of the formulas, 1 or 2 (default: 2)"};
}
Flag non_adaptive_flag() {
  return {"--nonadaptive,--non-adaptive", Flag::kSwitch, "",
          "Fix all probes in advance (the default)"};
}
Flag certificate_flag() {
  return {"--certificate", Flag::kValue, "DIR", "Write checked evidence to this folder"};
}
Flag checkpoint_flag() {
  return {"--checkpoint", Flag::kValue, "DIR",
          "Keep the search's place in this folder, and go on from there"};
}
Flag given_flag() {
  return {"--given", Flag::kRepeated, "DIR", "Check this certificate or grid, and build on it"};
}

Flag sat_exit_flag() {
  return {"--sat-exit-codes", Flag::kSwitch, "", "Exit with 10 for exists and 20 for impossible"};
}

Flag json_flag() { return {"--json", Flag::kSwitch, "", "Print one JSON object a line"}; }

std::string flag_of(Parameter parameter) { return {'-', letter_of(parameter)}; }

AskedProblem read_asked_problem(const Arguments& arguments) {
  AskedProblem asked{read_adaptivity_and_class(arguments), {}};
  for (const Parameter parameter : kParameters) {
    const auto value =
        arguments.integer(fmt::format("--{}", to_string(parameter)), 0, limits::kParameter);
    asked.problem = with_value(asked.problem, parameter, static_cast<int>(value.value_or(0)));
    if (!value) asked.left_out.push_back(parameter);
  }
  return asked;
}

void require_one_left_out(const std::vector<Parameter>& left_out) {
  if (left_out.size() <= 1) return;
  std::vector<std::string> flags(left_out.size());
  std::ranges::transform(left_out, flags.begin(), flag_of);
  throw InputError(fmt::format(
      "{} are missing: give all of -U, -n, -s and -q, or leave out one to get its best value",
      fmt::join(flags, ", ")));
}

bool read_adaptive(const Arguments& arguments) {
  if (arguments.has("--adaptive") && arguments.has("--non-adaptive"))
    throw InputError("--non-adaptive contradicts --adaptive; a grid takes both models with --both");
  return arguments.has("--adaptive");
}

Problem read_adaptivity_and_class(const Arguments& arguments) {
  Problem problem;
  const std::string decoders = arguments.text("--decoders").value_or("any");
  try {
    problem.decoders = parse_decoders(decoders);
  } catch (const InputError& error) {
    arguments.fail("--decoders", error.what());
  }

  problem.adaptive = read_adaptive(arguments) || is_always_adaptive(problem.decoders);
  if (problem.adaptive && arguments.has("--non-adaptive"))
    arguments.fail("--decoders", "this class is always adaptive, so leave out --non-adaptive");
  return problem;
}

Problem read_problem(const Arguments& arguments) {
  const AskedProblem asked = read_asked_problem(arguments);
  if (asked.left_out.empty()) return asked.problem;
  throw InputError(
      fmt::format("{} is missing: give all of -U, -n, -s and -q", flag_of(asked.left_out[0])));
}

std::optional<Fraction> read_error(const Arguments& arguments) {
  const auto text = arguments.text("--error");
  if (!text) return std::nullopt;
  const Fraction error = entry::probability_from(*text);
  if (const auto near =
          text->find('/') == std::string::npos ? entry::fraction_behind(error) : std::nullopt)
    arguments.remark("--error", fmt::format("{} is taken exactly, and is just {} {}; for that "
                                            "fraction, write {}",
                                            *text, error < *near ? "below" : "above",
                                            near->get_str(), near->get_str()));
  return error;
}

Errors read_errors(const Arguments& arguments) {
  return static_cast<Errors>(
      arguments.choice("--errors", {kErrorsNames.begin(), kErrorsNames.end()}).value_or(0));
}

Switches read_switches(const Arguments& arguments) {
  std::vector<std::string> names;
  for (const std::string& list : arguments.all("--disable")) {
    std::istringstream items(list);
    for (std::string name; std::getline(items, name, ',');) names.push_back(name);
  }
  Switches switches = entry::switches_without(names);
  if (arguments.integer("--encoding", 1, kEncodingVersion) == 1)
    switches = in_first_encoding(switches);
  return arguments.has("--plain") ? plain(switches) : switches;
}

entry::Options read_options(const Arguments& arguments, const StopToken& stop) {
  const std::vector<std::string> given = arguments.all("--given");
  return {
      {.engine = static_cast<solve::Engine>(
           arguments.choice("--engine", engines::engine_names()).value_or(0)),
       .switches = read_switches(arguments),
       .stop = stop,
       .threads = static_cast<int>(
           arguments.integer("--threads", 1, limits::kThreads).value_or(available_cores())),
       .seed = static_cast<std::uint32_t>(arguments.integer("--seed", 0, UINT32_MAX).value_or(0)),
       .certificate = arguments.folder("--certificate"),
       .checkpoint = arguments.folder("--checkpoint"),
       .stream_check = arguments.has("--stream-check")},
      {given.begin(), given.end()},
      arguments.seconds("--timeout")};
}

}  // namespace bpds::cli
