#include "helpers/known_values.hpp"

#include <algorithm>

#include "trusted/formats/grid_file.hpp"

namespace bpds::test {

std::vector<Problem> known_optima() {
  std::vector<Problem> optima;
  const auto add_row = [&](Problem row, const std::vector<int>& universes) {
    for (const int universe : universes) {
      row.universe = universe;
      optima.push_back(row);
      ++row.space;
    }
  };
  for (const bool adaptive : {false, true}) {
    add_row({0, 1, 2, 2, adaptive}, {3, 5, 7, 10});
    add_row({0, 2, 2, 2, adaptive}, {2, 3, 4, 5, 6, 7, adaptive ? 9 : 8, adaptive ? 10 : 9});
    add_row({0, 3, 2, 2, adaptive}, {2, 3, 4, 5, 6, 7, 8, 9});
  }
  add_row({0, 2, 3, 3, false}, {3, 4, 6, 8, 9});
  const Decoders conjunctions{Decoders::Kind::kAnd};
  add_row({0, 1, 2, 6, false, conjunctions}, {2, 3, 6, 10, 20});
  add_row({0, 2, 2, 9, false, conjunctions}, {2, 3, 4, 5, 6, 7, 8, 12});
  return optima;
}

bool is_slow(const Problem& optimum) {
  return (optimum.adaptive && optimum.space == 9) || (optimum.probes == 3 && optimum.space == 7);
}

std::vector<std::pair<Problem, Verdict>> atlas_ends() {
  std::vector<std::pair<Problem, Verdict>> ends;
  for (const formats::GridCell& cell : formats::read_grid(BPDS_SOURCE_DIR "/proofs/atlas").cells) {
    if (cell.question.parameter != Parameter::kUniverse) continue;
    const auto at = [&](int universe) {
      return with_value(cell.question.problem, Parameter::kUniverse, universe);
    };
    if (cell.conclusion.lower) ends.emplace_back(at(*cell.conclusion.lower), Verdict::kExists);
    if (cell.conclusion.upper)
      ends.emplace_back(at(*cell.conclusion.upper + 1), Verdict::kImpossible);
  }
  std::ranges::stable_sort(ends, {}, [](const auto& end) { return end.first.space; });
  return ends;
}

}  // namespace bpds::test
