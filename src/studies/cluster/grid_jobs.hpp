#pragma once

#include <cstdint>
#include <vector>

#include "studies/cluster/job.hpp"
#include "studies/grid/runner.hpp"
#include "trusted/formats/json.hpp"

namespace bpds::cluster {

struct GridWork {
  std::vector<Question> questions;
  grid::CellLimits limits;
  solve::Engine engine = solve::Engine::kAuto;
  Switches switches = {};
  std::uint32_t seed = 0;
};

formats::Json json_of(const GridWork& work);
GridWork read_grid_work(const formats::Field& object);
Shares<GridWork> deal(const GridWork& whole, const SplitContext& context);
formats::Json perform(const GridWork& work, const JobContext& context);

}  // namespace bpds::cluster
