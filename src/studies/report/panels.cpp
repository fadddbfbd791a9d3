#include "studies/report/panels.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <fmt/format.h>

namespace bpds::report {
namespace {

using formats::GridCell;

/// Between ends that are further apart than this, the values are left out.
constexpr int kMostFilledValues = 40;

auto panel_key(const Problem& problem) {
  return std::tuple(problem.decoders == Decoders{} ? "" : to_string(problem.decoders),
                    problem.capacity, problem.probes);
}

Panel::Square square_at(const GridCell& cell, int value) {
  const Conclusion& conclusion = cell.conclusion;
  const bool maximises = harder_step(*cell.question.parameter) > 0;
  const bool within_lower =
      conclusion.lower && (maximises ? value <= *conclusion.lower : value < *conclusion.lower);
  const bool beyond_upper =
      conclusion.upper && (maximises ? value > *conclusion.upper : value >= *conclusion.upper);
  const bool unlimited = conclusion.verdict == Verdict::kExists && !conclusion.upper;
  if (unlimited || (maximises ? within_lower : beyond_upper))
    return {Verdict::kExists, cell.scheme};
  if (cell.refutation.empty()) {
    // Without a refutation, an upper end is the value past which nothing changes.
    return conclusion.verdict == Verdict::kExists ? Panel::Square{Verdict::kExists, cell.scheme}
                                                  : Panel::Square{Verdict::kUnknown, ""};
  }
  if (conclusion.verdict == Verdict::kImpossible || (maximises ? beyond_upper : within_lower))
    return {Verdict::kImpossible, cell.refutation};
  return {Verdict::kUnknown, ""};
}

void add_values(const GridCell& cell, std::set<int>& values) {
  const int step = harder_step(*cell.question.parameter);
  const auto proved = step > 0 ? cell.conclusion.lower : cell.conclusion.upper;
  const auto hoped = step > 0 ? cell.conclusion.upper : cell.conclusion.lower;
  if (proved) values.insert({*proved, std::max(*proved + step, 0)});
  if (hoped) values.insert(std::max(*hoped + step, 0));
  if (values.empty()) values.insert(1);
}

void fill_gaps(std::set<int>& values) {
  for (int value = *values.begin();
       value < *values.rbegin() && value - *values.begin() < kMostFilledValues; ++value)
    values.insert(value);
}

}  // namespace

std::string Panel::title() const {
  return fmt::format("n = {}, q = {}{}", kind.capacity, kind.probes,
                     kind.decoders == Decoders{} ? "" : ", decoders " + to_string(kind.decoders));
}

std::vector<Panel> panels_of(const Cells& cells) {
  using Key = decltype(panel_key({}));
  std::map<std::pair<Key, Parameter>, std::set<int>> values;
  for (const GridCell& cell : cells) {
    if (cell.question.parameter)
      add_values(cell, values[{panel_key(cell.question.problem), *cell.question.parameter}]);
  }
  for (auto& entry : values) fill_gaps(entry.second);

  std::map<Key, Panel> panels;
  const auto place = [&](const Problem& problem, const Panel::Square& square) {
    Panel& panel = panels.try_emplace(panel_key(problem), Panel{problem}).first->second;
    panel.universes.insert(problem.universe);
    panel.spaces.insert(problem.space);
    auto& squares = panel.squares.at(problem.adaptive ? 1 : 0);
    const auto entry = squares.try_emplace({problem.universe, problem.space}, square).first;
    if (entry->second.verdict == Verdict::kUnknown) entry->second = square;
  };
  for (const GridCell& cell : cells) {
    const auto& [problem, parameter] = cell.question;
    if (parameter) {
      for (const int value : values.at({panel_key(problem), *parameter}))
        place(with_value(problem, *parameter, value), square_at(cell, value));
    } else if (cell.conclusion.verdict == Verdict::kUnknown) {
      place(problem, {Verdict::kUnknown, ""});
    } else {
      place(problem, {cell.conclusion.verdict,
                      cell.conclusion.verdict == Verdict::kExists ? cell.scheme : cell.refutation});
    }
  }
  std::vector<Panel> list;
  list.reserve(panels.size());
  for (auto& entry : panels) list.push_back(std::move(entry.second));
  return list;
}

}  // namespace bpds::report
