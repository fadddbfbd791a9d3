// A grid as jobs. Each is a grid of its own, whose certificates the merged one takes over.
#include "studies/cluster/grid_jobs.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "discover/discover.hpp"
#include "discover/record.hpp"
#include "studies/cluster/merge.hpp"
#include "studies/cluster/results.hpp"
#include "studies/grid/runner.hpp"
#include "support/formats/grid_writer.hpp"
#include "support/formats/json_values.hpp"

namespace bpds::cluster {
namespace {

namespace fs = std::filesystem;
using formats::Field;
using formats::Json;

}  // namespace

Json json_of(const GridWork& work) {
  Json json{{"kind", "grid"},
            {"timeout", work.limits.seconds},
            {"engine", engines::info(work.engine).name},
            {"switches", formats::switches_json(work.switches)},
            {"seed", work.seed},
            {"cells", Json::array()}};
  if (work.limits.megabytes) json["memory"] = *work.limits.megabytes;
  for (const Question& question : work.questions)
    json["cells"].push_back(formats::question_json(question));
  return json;
}

GridWork read_grid_work(const Field& object) {
  GridWork work{{},
                {object["timeout"].amount()},
                engines::engine_named(object["engine"].text()),
                formats::read_switches(object["switches"]),
                static_cast<std::uint32_t>(object["seed"].size())};
  if (object.has("memory")) work.limits.megabytes = object["memory"].count();
  for (const Field& item : object["cells"].items())
    work.questions.push_back(formats::read_question(item));
  return work;
}

/// Cells that differ only in U infer most from each other, and stay together if there are enough
/// such groups. The groups are dealt back and forth, the dearest first.
Shares<GridWork> deal(const GridWork& whole, const SplitContext& context) {
  std::map<std::string, std::vector<Question>> by_row;
  for (const Question& question : whole.questions)
    by_row[to_string(with_value(question.problem, Parameter::kUniverse, 0))].push_back(question);
  std::vector<std::vector<Question>> groups;
  for (const auto& row : by_row) {
    if (std::ssize(by_row) >= context.jobs && !row.second[0].parameter) {
      groups.push_back(row.second);
    } else {
      for (const Question& question : row.second) groups.push_back({question});
    }
  }
  std::ranges::stable_sort(groups, [](const auto& left, const auto& right) {
    return grid::is_cheaper(right[0], left[0]);
  });
  GridWork blank = whole;
  blank.questions.clear();
  std::vector<GridWork> shares(context.jobs, blank);
  for (int at = 0; at < std::ssize(groups); ++at) {
    auto& questions = shares[at / context.jobs % 2 == 0 ? at % context.jobs
                                                        : context.jobs - 1 - at % context.jobs]
                          .questions;
    questions.insert(questions.end(), groups[at].begin(), groups[at].end());
  }
  return {shares};
}

Json perform(const GridWork& work, const JobContext& context) {
  deduce::Facts given;
  add_given(context.jobs_folder, {.stop = context.options.stop, .threads = context.options.threads},
            given);
  const solve::Options options{.engine = work.engine,
                               .switches = work.switches,
                               .stop = context.options.stop,
                               .threads = context.options.threads,
                               .seed = work.seed,
                               .facts = &given};
  grid::Folder folder(context.folder, work.questions,
                      {.stop = options.stop, .threads = options.threads});
  const bool is_decided = grid::run_cells(folder, work.questions, work.limits, options);
  options.stop.throw_if_requested();
  return {{"outcome", is_decided ? "decided" : "partly-decided"}};
}

void JobResults::add_to(grid::Folder& grid, grid::Trust trust,
                        const checker::CheckOptions& options) const {
  for (const int number : jobs_in(Result::State::kDone)) {
    const fs::path folder = result_folder(folder_, number);
    for (const formats::GridCell& cell : formats::read_grid(folder).cells) {
      for (const std::string& name : {cell.scheme, cell.refutation}) {
        if (!name.empty())
          grid.certificates().take_over(folder / formats::kCellsFolder / name, trust, options);
      }
      if (cell.conclusion.verdict == Verdict::kUnknown)
        grid.note_failure(cell.question, cell.reason, cell.timeout);
    }
  }
  grid.save();
}

}  // namespace bpds::cluster
