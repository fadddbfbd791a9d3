// Reads the flags that describe a grid's cells.
#include "front/cli/grid_flags.hpp"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <iterator>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "front/cli/shared_flags.hpp"
#include "front/cli/supervisor.hpp"
#include "front/cli/value_lists.hpp"
#include "front/entry/solving.hpp"
#include "solve/optimise.hpp"
#include "studies/report/grid_tables.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::cli {

Flags range_flags() {
  Flags flags = problem_flags();
  flags.resize(kParameters.size());
  for (Flag& flag : flags) {
    flag.kind = Flag::kRepeated;
    flag.value_name = "LIST";
    flag.help += ", such as 2..5,8";
  }
  flags[0].help += ", or the powers 10^2..10^9:x10";
  return flags;
}

Flags grid_flags() {
  Flags problem = problem_flags();
  problem.back().help += "; or several, with commas between";
  return range_flags() + Flags(problem.begin() + kParameters.size(), problem.end()) +
         Flags{{"--both", Flag::kSwitch, "",
                "Take each cell in both models, non-adaptive and adaptive"},
               {"--timeout", Flag::kValue, "TIME",
                "The longest try for one cell (default: 60); each later run doubles it"},
               {"--memory", Flag::kValue, "SIZE",
                "Give up on a cell past this much memory (default: 80% of what is free)"},
               given_flag(),
               limit_flags().back()} +
         engine_flags();
}

namespace {

std::vector<int> read_range(const Arguments& arguments, Parameter parameter) {
  const std::string key = fmt::format("--{}", to_string(parameter));
  std::set<int> values;
  for (const Int value : read_axis(arguments, key)) {
    if (value < 0 || value > limits::kParameter)
      arguments.fail(key, fmt::format("expected numbers from 0 to the limit of {}, but got {}",
                                      limits::kParameter, value));
    values.insert(static_cast<int>(value));
  }
  if (arguments.has(key) && values.empty()) arguments.fail(key, "the list is empty");
  return {values.begin(), values.end()};
}

std::vector<Decoders> read_classes(const Arguments& arguments) {
  try {
    return entry::decoder_classes_from(arguments.text("--decoders").value_or("any"));
  } catch (const InputError& error) {
    arguments.fail("--decoders", error.what());
  }
}

}  // namespace

grid::Axes read_axes(const Arguments& arguments) {
  grid::Axes axes;
  for (const Parameter parameter : kParameters)
    axes.at(static_cast<int>(parameter)) = read_range(arguments, parameter);
  return axes;
}

std::vector<Question> read_questions(const Arguments& arguments) {
  using enum entry::Adaptivity;
  const std::vector<Decoders> classes = read_classes(arguments);
  // Among several classes, each takes the models that it has.
  const bool adaptive = classes.size() == 1 ? read_adaptivity_and_class(arguments).adaptive
                                            : read_adaptive(arguments);
  if (arguments.has("--both") && (adaptive || arguments.has("--non-adaptive")))
    arguments.fail(
        "--both",
        "this contradicts --adaptive, --non-adaptive, or a class that is always adaptive");
  const grid::Axes axes = read_axes(arguments);
  std::vector<Parameter> left_out;
  std::ranges::copy_if(kParameters, std::back_inserter(left_out),
                       [&](Parameter each) { return axes.at(static_cast<int>(each)).empty(); });
  require_one_left_out(left_out);
  return entry::grid_questions(axes,
                               arguments.has("--both") ? kBoth
                               : adaptive              ? kAdaptive
                                                       : kNonAdaptive,
                               classes);
}

grid::CellLimits read_cell_limits(const Arguments& arguments) {
  return {arguments.seconds("--timeout").value_or(grid::CellLimits{}.seconds),
          arguments.megabytes("--memory")};
}

std::filesystem::path read_folder(const Arguments& arguments, const std::string& key) {
  if (!arguments.has(key))
    throw InputError(key.starts_with('-') ? key + " DIR is missing"
                                          : "the folder is missing; see --help");
  return *arguments.folder(key);
}

int deliver_cells(const report::Cells& cells, const Arguments& arguments) {
  print_out("{}", arguments.has("--json") ? report::to_json_lines(cells)
                                          : report::to_terminal(report::tables_of(cells)));
  const auto is_open = [](const formats::GridCell& cell) {
    return cell.conclusion.verdict == Verdict::kUnknown;
  };
  const auto first = std::ranges::find_if(cells, is_open);
  if (first == cells.end()) return kAnswered;
  std::fflush(stdout);
  const bool may_gain = std::ranges::any_of(cells, [&](const formats::GridCell& cell) {
    return is_open(cell) && !cell.reason.starts_with(solve::kNoEngineNarrows);
  });
  print_to(stderr, "{} of {} cells are unknown{}. The first is {}: {}\n",
           std::ranges::count_if(cells, is_open), cells.size(),
           may_gain ? "; the same work, run again, gives them more time" : "",
           to_string(first->question),
           first->reason.empty() ? "not tried to the end" : first->reason);
  return kUnknown;
}

}  // namespace bpds::cli
