// What a plot shows: a grid's least space against the universe, and the bounds that `bounds` gives.
#include "studies/report/charts.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include <fmt/format.h>

#include "studies/theorems/bounds.hpp"
#include "support/util/limits.hpp"

namespace bpds::report {
namespace {

std::vector<Column> columns_of(const Panel& panel, bool adaptive) {
  std::map<int, Column> by_universe;
  for (const auto& [place, square] : panel.squares.at(adaptive ? 1 : 0)) {
    Column& column = by_universe.try_emplace(place.first, Column{place.first}).first->second;
    if (square.verdict == Verdict::kImpossible) column.least = place.second + 1;
    if (square.verdict == Verdict::kExists && !column.most) column.most = place.second;
    if (column.most == 0) column.least = 0;
  }
  std::vector<Column> columns;
  for (auto& [universe, column] : by_universe) {
    if (!column.most) continue;
    const Problem& kind = panel.kind;
    if (universe > 0 && kind.capacity > 0 && kind.probes > 0 &&
        kind.probes <= limits::kBoundsProbes && kind.capacity <= limits::kCountingCapacity) {
      const auto bounds = theorems::published_bounds({universe,
                                                      std::min(kind.capacity, universe),
                                                      static_cast<unsigned long>(kind.probes),
                                                      adaptive,
                                                      {},
                                                      kind.decoders});
      column.lower_bound = theorems::best_bound(bounds, true).get_d();
      column.upper_bound = theorems::best_bound(bounds, false).get_d();
    }
    columns.push_back(column);
  }
  return columns;
}

}  // namespace

ChartRow charts_of(const Panel& panel) {
  constexpr int kLogarithmicSpan = 100;
  ChartRow row;
  for (const bool adaptive : {false, true}) {
    if (panel.squares.at(adaptive ? 1 : 0).empty()) continue;
    const auto& columns =
        row.charts
            .emplace_back(
                Chart{fmt::format("{}, {}", adaptive ? "adaptive" : "non-adaptive", panel.title()),
                      columns_of(panel, adaptive)})
            .columns;
    row.is_logarithmic |=
        !columns.empty() && panel.kind.capacity > 0 &&
        columns.back().universe / kLogarithmicSpan >= std::max(columns.front().universe, 1);
  }
  for (Chart& chart : row.charts) {
    if (row.is_logarithmic)
      std::erase_if(chart.columns, [](const Column& column) { return column.universe == 0; });
  }
  return row;
}

}  // namespace bpds::report
