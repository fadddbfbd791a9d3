#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "encode/cnf.hpp"
#include "engines/engine.hpp"
#include "engines/sat/sat_solver.hpp"
#include "util/files.hpp"

namespace bpds::sat {

/// A scheme's queries, or nothing for "there is none".
using Family = std::optional<std::vector<Query>>;
/// Literals that are all taken to be true.
using Cube = encode::Literals;

/// One solver on one formula, which can pause and go on.
class Attempt {
 public:
  /// Loads the formula and the cube. If `proof` names a file, a refutation goes there as LRAT.
  Attempt(SolverMaker make, const Formula& formula, Cube cube, const EngineOptions& options,
          std::optional<std::filesystem::path> proof = {});

  /// Throws Undecided once `turn` is stopped, and may then be called again.
  Family solve(const StopToken& turn);
  /// After a refutation: writes the proof, if one was asked for.
  void write_proof();

  encode::Cnf& cnf() { return *cnf_; }

 private:
  bool add_missed_sets(const std::vector<Query>& queries);

  SolverMaker make_;
  Formula formula_;
  Cube cube_;
  StopToken stop_;
  bool is_lazy_;
  std::optional<std::filesystem::path> proof_;
  FileHandle raw_proof_;
  std::unique_ptr<SatSolver> solver_;
  std::unique_ptr<encode::ClauseSink> sink_;
  std::optional<encode::Cnf> cnf_;
};

/// An unnamed file beside `path`, for a solver's own proof.
FileHandle open_raw_proof(const std::filesystem::path& path);
/// Goes back to its start, once the solver is gone. Throws InputError if writing it has failed.
void rewind_raw_proof(std::FILE* raw_proof, const std::filesystem::path& path);

}  // namespace bpds::sat
