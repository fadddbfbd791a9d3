#include <algorithm>
#include <filesystem>
#include <vector>

#include "api/bridge.hpp"
#include "grid/questions.hpp"
#include "grid/runner.hpp"

namespace bpds::api {
namespace {

std::vector<Cell> outward_cells(const std::vector<formats::GridCell>& cells) {
  std::vector<Cell> outer;
  for (const formats::GridCell& cell : cells) {
    const auto& [problem, parameter] = cell.question;
    outer.push_back({outward(problem),
                     {},
                     static_cast<Verdict>(cell.conclusion.verdict),
                     cell.conclusion.lower,
                     cell.conclusion.upper,
                     cell.scheme,
                     cell.refutation});
    if (parameter) outer.back().parameter = static_cast<Parameter>(*parameter);
  }
  return outer;
}

}  // namespace

std::vector<Cell> run_grid(const Grid& asked, const std::filesystem::path& folder,
                           const Options& options) {
  return supervised(options, [&](const bpds::solve::Options& inner) {
    grid::Axes axes{asked.universes, asked.capacities, asked.spaces, asked.probes};
    if (std::ranges::count_if(axes, &std::vector<int>::empty) > 1)
      throw Error("a grid may leave only one of its four lists empty");
    if (!(asked.cell_seconds > 0)) throw Error("cell_seconds: expected a number above 0");
    for (auto& values : axes) {
      std::ranges::sort(values);
      values.erase(std::unique(values.begin(), values.end()), values.end());
    }
    std::vector<bpds::Problem> kinds{
        inward(Problem{.adaptive = asked.adaptive && !asked.both, .decoders = asked.decoders})};
    if (asked.both && !kinds[0].adaptive)
      kinds.push_back({.adaptive = true, .decoders = kinds[0].decoders});
    const std::vector<Question> questions = grid::expand(kinds, axes);
    for (const Question& question : questions) inward(outward(question.problem));
    grid::Folder table(folder, questions, {inner.stop, inner.threads});
    grid::run_cells(table, questions, {asked.cell_seconds},
                    {inner.engine, inner.switches, inner.stop, inner.threads, inner.seed});
    return outward_cells(table.cells(questions));
  });
}

std::vector<Cell> read_grid(const std::filesystem::path& folder) {
  return with_public_errors([&] { return outward_cells(formats::read_grid(folder).cells); });
}

}  // namespace bpds::api
