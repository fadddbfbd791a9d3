#include "studies/grid/folder.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <tuple>
#include <vector>

#include <fmt/format.h>

#include "support/formats/grid_writer.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::grid {
namespace {

namespace fs = std::filesystem;
using formats::GridCell;

std::map<std::string, GridCell> merged_questions(const fs::path& path,
                                                 const std::vector<Question>& questions) {
  std::map<std::string, GridCell> cells;
  if (fs::exists(path / formats::kGridFile)) {
    try {
      for (const GridCell& cell : formats::read_grid(path).cells)
        cells.emplace(to_string(cell.question), cell);
    } catch (const InputError& error) {
      throw InputError(
          fmt::format("{}\nMove that file away and run the command again: the certificates beside "
                      "it give the table anew.",
                      error.what()));
    }
  }
  for (const Question& question : questions) cells.emplace(to_string(question), GridCell{question});
  if (std::ssize(cells) > limits::kGridCells)
    throw TooLarge(fmt::format("{} would have {} cells, and the limit is {}", path.string(),
                               cells.size(), limits::kGridCells));
  return cells;
}

auto table_order(const GridCell& cell) {
  const Problem& problem = cell.question.problem;
  return std::tuple(problem.decoders.kind, problem.decoders.table, cell.question.parameter,
                    problem.capacity, problem.probes, problem.adaptive, problem.space,
                    problem.universe);
}

void sort_cells(std::vector<GridCell>& cells) {
  std::ranges::stable_sort(cells, [](const GridCell& left, const GridCell& right) {
    return table_order(left) < table_order(right);
  });
}

}  // namespace

Folder::Folder(const fs::path& path, const std::vector<Question>& questions,
               const checker::CheckOptions& options)
    : path_(path),
      lock_(path, options.stop),
      asked_(merged_questions(path, questions)),
      certificates_(path, options) {
  save();
}

GridCell Folder::cell(const Question& question) const {
  GridCell cell = certificates_.facts().cell(question);
  const std::scoped_lock lock(mutex_);
  const GridCell& asked = asked_.at(to_string(question));
  cell.reason = asked.reason;
  cell.timeout = asked.timeout;
  return cell;
}

std::vector<GridCell> Folder::cells(const std::vector<Question>& questions) const {
  std::vector<GridCell> cells;
  cells.reserve(questions.size());
  for (const Question& question : questions) cells.push_back(cell(question));
  sort_cells(cells);
  return cells;
}

void Folder::note_failure(const Question& question, const std::string& reason, double timeout) {
  const std::scoped_lock lock(mutex_);
  GridCell& asked = asked_.at(to_string(question));
  asked.reason = reason;
  asked.timeout = std::max(asked.timeout, timeout);
}

bool Folder::save() {
  const std::scoped_lock lock(mutex_);
  const auto start = Clock::now();
  std::vector<Question> questions;
  questions.reserve(asked_.size());
  for (const auto& entry : asked_) questions.push_back(entry.second.question);
  const formats::Grid grid{cells(questions)};
  formats::write_grid(grid, path_);
  next_save_ = Clock::now() + 30 * (Clock::now() - start);
  return std::ranges::none_of(grid.cells, [](const GridCell& cell) {
    return cell.conclusion.verdict == Verdict::kUnknown;
  });
}

void Folder::save_now_and_then() {
  const std::scoped_lock lock(mutex_);
  if (Clock::now() >= next_save_) save();
}

}  // namespace bpds::grid
