#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "solve/deduce/facts.hpp"
#include "studies/cluster/launchers.hpp"
#include "support/problem/names.hpp"
#include "support/util/platform.hpp"
#include "trusted/problem/monotone.hpp"

namespace bpds::entry {

/// What the shipped atlas records about a question beyond `reached`, with the commands that confirm
/// it. Empty if it records no more. No verdict ever rests on this.
inline std::string atlas_hint(const Question& question, const Conclusion& reached) {
  const std::filesystem::path folder = data_folder() / "atlas";
  if (reached.verdict != Verdict::kUnknown || !std::filesystem::exists(folder / formats::kGridFile))
    return "";
  static const formats::Grid atlas = formats::read_grid(folder);
  deduce::Facts recorded;
  for (const formats::GridCell& cell : atlas.cells) {
    if (cell.question.parameter != Parameter::kUniverse) continue;
    const auto at = [&](int universe) {
      return with_value(cell.question.problem, Parameter::kUniverse, universe);
    };
    if (!cell.scheme.empty())
      recorded.keep({cell.scheme, at(*cell.conclusion.lower), Verdict::kExists, {}});
    if (!cell.refutation.empty())
      recorded.keep({cell.refutation, at(*cell.conclusion.upper + 1), Verdict::kImpossible, {}});
  }
  const formats::GridCell cell = recorded.cell(question);
  const auto [verdict, lower, upper] = cell.conclusion;
  const bool is_narrower = lower.value_or(0) > reached.lower.value_or(0) ||
                           upper.value_or(INT32_MAX) < reached.upper.value_or(INT32_MAX);
  if (verdict == Verdict::kUnknown && !(question.parameter && is_narrower)) return "";
  std::vector<std::string> commands;
  for (const std::string& name : {cell.scheme, cell.refutation}) {
    if (name.empty()) continue;
    commands.push_back(atlas.omitted.contains(name)
                           ? formats::regenerating_command(name, atlas.omitted.at(name))
                           : "bpds check " + cluster::shell_word(std::filesystem::weakly_canonical(
                                                 folder / formats::kCellsFolder / name)));
  }
  const std::string value =
      !question.parameter || (!lower && !upper) ? std::string(to_string(verdict))
      : lower == upper ? fmt::format("{} = {}", letter_of(*question.parameter), *lower)
                       : fmt::format("{} = {}..{}", letter_of(*question.parameter),
                                     lower.value_or(0), upper ? std::to_string(*upper) : "");
  return fmt::format("the shipped atlas records {} for {}; to confirm that: {}", value,
                     to_string(question), fmt::join(commands, " && "));
}

}  // namespace bpds::entry
