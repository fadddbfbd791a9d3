#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>

#include "solve/engines/engine.hpp"
#include "support/backends/sat_solver.hpp"
#include "trusted/encode/cnf.hpp"
#include "trusted/util/files.hpp"

namespace bpds::sat {

/// Literals that are all taken to be true.
using Cube = encode::Literals;

/// One solver on one formula, which can pause and go on.
class Attempt {
 public:
  /// Loads the formula and the cube. If `proof` names a file, a refutation goes there as LRAT.
  Attempt(backends::SolverMaker make, const Formula& formula, Cube cube,
          const EngineOptions& options, std::optional<std::filesystem::path> proof = {});

  /// Nothing means that there is no scheme. Throws Stopped once `turn` is stopped, and may then be
  /// called again.
  std::optional<Queries> solve(const StopToken& turn);
  /// After a refutation: writes the proof, if one was asked for.
  void write_proof();

  encode::Cnf& cnf() { return *cnf_; }

 private:
  bool add_missed_sets(const Queries& queries);

  backends::SolverMaker make_;
  Formula formula_;
  Cube cube_;
  StopToken stop_;
  bool is_lazy_;
  std::optional<std::filesystem::path> proof_;
  FileHandle raw_proof_;
  std::unique_ptr<backends::SatSolver> solver_;
  std::unique_ptr<encode::ClauseSink> sink_;
  std::optional<encode::Cnf> cnf_;
};

/// An unnamed file beside `path`, for a solver's own proof.
FileHandle open_raw_proof(const std::filesystem::path& path);
/// Goes back to its start, once the solver is gone. Throws InputError if writing it has failed.
void rewind_raw_proof(std::FILE* raw_proof, const std::filesystem::path& path);

}  // namespace bpds::sat
