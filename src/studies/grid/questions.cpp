#include "studies/grid/questions.hpp"

#include <algorithm>
#include <cassert>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::grid {

std::vector<Question> expand(const std::vector<Problem>& kinds, const Axes& axes) {
  assert(std::ranges::count_if(axes, &std::vector<int>::empty) <= 1);
  auto count = static_cast<double>(kinds.size());
  for (const auto& values : axes) count *= std::max(static_cast<double>(values.size()), 1.0);
  if (count > limits::kGridCells)
    throw TooLarge(
        fmt::format("the grid has {:.0f} cells, and the limit is {}", count, limits::kGridCells));
  std::vector<Question> questions;
  questions.reserve(kinds.size());
  for (const Problem& kind : kinds)
    questions.push_back({{.adaptive = kind.adaptive, .decoders = kind.decoders}});
  for (const Parameter parameter : kParameters) {
    const std::vector<int>& values = axes.at(static_cast<int>(parameter));
    for (const Question& question : std::exchange(questions, {})) {
      if (values.empty()) questions.push_back({question.problem, parameter});
      for (const int value : values)
        questions.push_back({with_value(question.problem, parameter, value), question.parameter});
    }
  }
  return questions;
}

bool is_selected(const Question& question, const Axes& axes) {
  return std::ranges::all_of(kParameters, [&](Parameter parameter) {
    const std::vector<int>& values = axes.at(static_cast<int>(parameter));
    return values.empty() ||
           (question.parameter != parameter &&
            std::ranges::count(values, value_of(question.problem, parameter)) > 0);
  });
}

}  // namespace bpds::grid
