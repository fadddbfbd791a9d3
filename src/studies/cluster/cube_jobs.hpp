#pragma once

#include <cstdint>
#include <map>

#include "solve/engines/sat/attempt.hpp"
#include "studies/cluster/job.hpp"
#include "trusted/formats/json.hpp"

namespace bpds::cluster {

/// One instance for a SAT solver, as cubes of the formulas that would refute it.
struct CubeWork {
  struct Piece {
    int step = 0;
    sat::Cube cube;
  };

  Problem problem;
  solve::Engine engine;
  std::uint32_t seed = 0;
  Derivation steps = {};
  /// By their number.
  std::map<int, Piece> pieces = {};
};

formats::Json json_of(const CubeWork& work);
CubeWork read_cube_work(const formats::Field& object);
Shares<CubeWork> deal(CubeWork& whole, const SplitContext& context);
formats::Json perform(const CubeWork& work, const JobContext& context);

}  // namespace bpds::cluster
