#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "discover/record.hpp"
#include "solve/engines/exhaustive/subproblems.hpp"
#include "solve/engines/sat/attempt.hpp"
#include "studies/grid/runner.hpp"

namespace bpds::cluster {

/// One search, as subproblems in the order of its record.
struct InstanceWork {
  Problem problem;
  Switches switches;
  /// The chain that the subproblems are parts of.
  Derivation steps = {};
  /// So many steps at the start come from a given certificate. Their evidence is in kGivenFolder.
  int given_steps = 0;
  /// By their number in that order.
  std::map<int, exhaustive::Subproblem> subproblems = {};
};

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

struct GridWork {
  std::vector<Question> questions;
  grid::CellLimits limits;
  solve::Engine engine = solve::Engine::kAuto;
  Switches switches = {};
  std::uint32_t seed = 0;
};

/// The check of a certificate or a grid. All jobs must see the very same files.
struct CheckWork {
  /// From the folder of the jobs.
  std::filesystem::path path;
  std::string digest;

  /// The check of `checked`, by jobs in `jobs_folder`. Throws InputError if that lies inside it.
  static CheckWork of(const std::filesystem::path& checked,
                      const std::filesystem::path& jobs_folder);
  /// Throws InputError unless `folder` still has the digest.
  void require_unchanged(const std::filesystem::path& folder) const;
};

/// A search for the least exponent. Each job takes a share of the candidates.
struct DiscoverWork {
  discover::Question question;
  /// For each run of a job.
  double seconds = 0;
  std::uint32_t seed = 0;
  /// What `split` has found, for all jobs to start from.
  discover::Record start = {};
};

using Work = std::variant<InstanceWork, CubeWork, GridWork, CheckWork, DiscoverWork>;

/// The whole of a split, or one job of it.
struct Plan {
  /// The digest of all jobs, which tells their results from those of other splits.
  std::string id;
  int jobs = 1;
  /// For a job. Jobs count from 0.
  int number = 0;
  Work work;
};

/// Beside the jobs: what they take from the user's certificates.
inline constexpr const char* kGivenFolder = "given";
inline constexpr const char* kPlanFile = "plan.json";
/// For example "job-7".
std::string job_name(int number);

formats::Json work_json(const Work& work);
void write_plan(const Plan& plan, const std::filesystem::path& folder);
void write_job(const Plan& job, const std::filesystem::path& folder);
/// These throw InputError.
Plan read_plan(const std::filesystem::path& folder);
Plan read_job(const std::filesystem::path& file);

}  // namespace bpds::cluster
