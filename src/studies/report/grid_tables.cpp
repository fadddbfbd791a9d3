// Lays out a grid's cells as tables, or with a line for each.
#include "studies/report/grid_tables.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/formats/grid_writer.hpp"
#include "support/problem/names.hpp"

namespace bpds::report {
namespace {

using formats::GridCell;

/// What fits on a page.
constexpr std::size_t kMostColumns = 12;

std::string interval_text(const Conclusion& conclusion) {
  const auto text = [](std::optional<int> end) { return end ? std::to_string(*end) : ""; };
  return conclusion.lower || conclusion.upper
             ? text(conclusion.lower) + ".." + text(conclusion.upper)
             : "";
}

std::string entry_text(const GridCell& cell) {
  const Conclusion& conclusion = cell.conclusion;
  if (conclusion.verdict == Verdict::kUnknown) {
    const std::string interval = interval_text(conclusion);
    if (interval.empty()) return "?";
    return cell.question.parameter ? interval : "? " + interval;
  }
  if (!cell.question.parameter) return conclusion.verdict == Verdict::kExists ? "yes" : "no";
  if (conclusion.verdict == Verdict::kImpossible) return "none";
  return conclusion.upper ? std::to_string(*conclusion.upper) : "any";
}

std::string caption_of(const Question& question, bool has_unknown) {
  std::string caption =
      question.parameter
          ? fmt::format("The {} {}", harder_step(*question.parameter) > 0 ? "largest" : "least",
                        letter_of(*question.parameter))
          : "Whether a scheme exists";
  if (question.problem.decoders != Decoders{})
    caption += ", with decoders " + to_string(question.problem.decoders);
  if (has_unknown)
    caption += question.parameter ? " (a..b: unknown, but proved to lie in that interval)"
                                  : " (? a..b: unknown, and the largest U lies in that interval)";
  return caption;
}

/// `cells` ask the same kind of question.
void add_pivots(const std::vector<const GridCell*>& cells, Tables& pivots) {
  const Question& kind = cells[0]->question;
  const Parameter across =
      kind.parameter == Parameter::kSpace ? Parameter::kUniverse : Parameter::kSpace;
  std::vector<Parameter> down{Parameter::kCapacity, Parameter::kProbes, Parameter::kUniverse};
  std::erase_if(down, [&](Parameter parameter) {
    return parameter == across || parameter == kind.parameter;
  });
  std::set<int> values;
  for (const GridCell* cell : cells) values.insert(value_of(cell->question.problem, across));
  const std::vector<int> columns(values.begin(), values.end());

  // By block of columns, and then by row: n and q, the model, and U.
  std::map<std::size_t, std::map<std::tuple<int, int, bool, int>, std::vector<std::string>>> blocks;
  bool has_unknown = false;
  for (const GridCell* cell : cells) {
    const Problem& problem = cell->question.problem;
    const std::size_t column =
        std::ranges::lower_bound(columns, value_of(problem, across)) - columns.begin();
    const std::size_t first = column - column % kMostColumns;
    auto& row = blocks[first][{problem.capacity, problem.probes, problem.adaptive,
                               across == Parameter::kSpace ? problem.universe : 0}];
    if (row.empty()) {
      row.emplace_back(problem.adaptive ? "adaptive" : "non-adaptive");
      for (const Parameter parameter : down)
        row.push_back(std::to_string(value_of(problem, parameter)));
      row.resize(row.size() + std::min(kMostColumns, columns.size() - first));
    }
    row[1 + down.size() + column - first] = entry_text(*cell);
    has_unknown |= cell->conclusion.verdict == Verdict::kUnknown;
  }
  for (auto& [first, rows] : blocks) {
    std::vector<std::string> heading{"model"};
    for (const Parameter parameter : down) heading.emplace_back(1, letter_of(parameter));
    for (std::size_t column = first; column < std::min(first + kMostColumns, columns.size());
         ++column)
      heading.push_back(fmt::format("{}={}", letter_of(across), columns[column]));
    pivots.push_back({caption_of(kind, has_unknown), {heading}});
    for (auto& row : rows) pivots.back().rows.push_back(std::move(row.second));
  }
}

}  // namespace

Tables tables_of(const Cells& cells) {
  std::map<std::pair<std::string, std::optional<Parameter>>, std::vector<const GridCell*>> kinds;
  for (const GridCell& cell : cells) {
    const Decoders& decoders = cell.question.problem.decoders;
    kinds[{decoders == Decoders{} ? "" : to_string(decoders), cell.question.parameter}].push_back(
        &cell);
  }
  Tables pivots;
  for (const auto& kind : kinds) add_pivots(kind.second, pivots);
  return pivots;
}

std::string to_csv(const Cells& cells) {
  constexpr std::array kColumns{"/universe",
                                "/capacity",
                                "/space",
                                "/probes",
                                "/adaptive",
                                "/decoders",
                                "/verdict",
                                "/parameter",
                                "/lower",
                                "/upper",
                                "/inferred",
                                "/rests_on/scheme",
                                "/rests_on/refutation"};
  std::string text =
      "universe,capacity,space,probes,adaptive,decoders,verdict,parameter,lower,upper,inferred,"
      "scheme,refutation\n";
  for (const GridCell& cell : cells) {
    const formats::Json json = formats::to_json(cell);
    // No value holds a comma or a quote.
    for (const char* column : kColumns) {
      const formats::Json value = json.value(formats::Json::json_pointer(column), formats::Json());
      if (!value.is_null()) text += value.is_string() ? value.get<std::string>() : value.dump();
      text += ',';
    }
    text.back() = '\n';
  }
  return text;
}

std::string to_json_lines(const Cells& cells) {
  std::string text;
  for (const GridCell& cell : cells) text += formats::to_line(formats::to_json(cell)) + "\n";
  return text;
}

}  // namespace bpds::report
