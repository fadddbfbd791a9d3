#include "cli/grid_flags.hpp"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "cli/shared_flags.hpp"
#include "cli/supervisor.hpp"
#include "cli/value_lists.hpp"
#include "core/errors.hpp"
#include "core/limits.hpp"
#include "report/grid_tables.hpp"

namespace bpds::cli {

Flags range_flags() {
  Flags flags = problem_flags();
  flags.resize(kParameters.size());
  for (Flag& flag : flags) {
    flag.kind = Flag::kRepeated;
    flag.value_name = "LIST";
    flag.help += ", such as 2..5,8";
  }
  return flags;
}

Flags grid_flags() {
  const Flags problem = problem_flags();
  return range_flags() + Flags(problem.begin() + kParameters.size(), problem.end()) +
         Flags{{"--both", Flag::kSwitch, "",
                "Take each cell in both models, non-adaptive and adaptive"},
               {"--timeout", Flag::kValue, "TIME",
                "The longest try for one cell (default: 60); each later run doubles it"},
               {"--memory", Flag::kValue, "SIZE",
                "Give up on a cell past this much memory (default: 80% of what is free)"}} +
         engine_flags();
}

std::vector<int> read_range(const Arguments& arguments, Parameter parameter) {
  const std::string key = fmt::format("--{}", to_string(parameter));
  std::set<int> values;
  for (const Int value : read_list(arguments, key)) {
    if (value < 0 || value > limits::kParameter)
      arguments.fail(key, fmt::format("expected numbers from 0 to the limit of {}, but got {}",
                                      limits::kParameter, value));
    values.insert(static_cast<int>(value));
  }
  if (arguments.has(key) && values.empty()) arguments.fail(key, "the list is empty");
  return {values.begin(), values.end()};
}

std::vector<Question> read_questions(const Arguments& arguments) {
  std::vector<Question> questions{{read_model_and_class(arguments)}};
  if (arguments.has("--both")) {
    if (questions[0].problem.adaptive || arguments.has("--non-adaptive"))
      arguments.fail(
          "--both",
          "this contradicts --adaptive, --non-adaptive, or a class that is always adaptive");
    questions.emplace_back(Question(questions[0])).problem.adaptive = true;
  }
  std::vector<Parameter> left_out;
  auto count = static_cast<double>(questions.size());
  for (const Parameter parameter : kParameters) {
    const std::size_t values = read_range(arguments, parameter).size();
    if (values == 0) left_out.push_back(parameter);
    count *= std::max(static_cast<double>(values), 1.0);
  }
  require_one_left_out(left_out);
  if (count > limits::kGridCells)
    throw TooLarge(
        fmt::format("the grid has {:.0f} cells, and the limit is {}", count, limits::kGridCells));
  for (const Parameter parameter : kParameters) {
    const std::vector<int> values = read_range(arguments, parameter);
    for (const Question& question : std::exchange(questions, {})) {
      if (values.empty()) questions.push_back({question.problem, parameter});
      for (const int value : values)
        questions.push_back({with_value(question.problem, parameter, value), question.parameter});
    }
  }
  return questions;
}

grid::CellLimits read_cell_limits(const Arguments& arguments) {
  return {arguments.seconds("--timeout").value_or(grid::CellLimits{}.seconds),
          arguments.megabytes("--memory")};
}

std::filesystem::path read_folder(const Arguments& arguments, const std::string& key) {
  if (!arguments.has(key))
    throw InputError(key.starts_with('-') ? key + " DIR is missing"
                                          : "the folder is missing; see --help");
  return *arguments.text(key);
}

int deliver_cells(grid::Folder& folder, const std::vector<Question>& questions,
                  const Arguments& arguments) {
  for (const std::string& remark : folder.facts().remarks()) fmt::print(stderr, "{}\n", remark);
  const report::Cells cells = folder.cells(questions);
  fmt::print("{}",
             arguments.has("--json") ? report::to_json_lines(cells) : report::to_terminal(cells));
  const auto is_open = [](const formats::GridCell& cell) {
    return cell.conclusion.verdict == Verdict::kUnknown;
  };
  const auto first = std::ranges::find_if(cells, is_open);
  if (first == cells.end()) return kAnswered;
  std::fflush(stdout);
  fmt::print(stderr,
             "{} of {} cells are unknown; the same work, run again, gives them more time. The "
             "first is {}: {}\n",
             std::ranges::count_if(cells, is_open), cells.size(), to_string(first->question),
             first->reason.empty() ? "not tried to the end" : first->reason);
  return kUnknown;
}

}  // namespace bpds::cli
