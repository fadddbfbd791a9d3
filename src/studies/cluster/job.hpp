#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "solve/solve.hpp"
#include "support/util/limits.hpp"
#include "trusted/formats/json.hpp"

/// What every kind of job works with. A kind is a struct that describes its work, with `json_of`,
/// a reader, `deal` and `perform`, and with its part of JobResults. plan.hpp lists the kinds.
namespace bpds::cluster {

inline constexpr int kMostSubproblems = 2 * limits::kJobs;

struct SplitContext {
  int jobs;
  const solve::Options& options;
  /// An empty folder, for evidence that the jobs take from the user's certificates.
  std::filesystem::path given;
};

template <typename Kind>
struct Shares {
  std::vector<Kind> jobs;
  /// An estimate of the time that they all take on one core.
  std::optional<double> seconds = {};
};

struct JobContext {
  std::filesystem::path jobs_folder;
  /// Where the job leaves its files.
  std::filesystem::path folder;
  std::string plan;
  int number;
  int jobs;
  const solve::Options& options;

  /// Where a job that is stopped keeps its place.
  [[nodiscard]] std::filesystem::path checkpoints() const;
  /// The result of a search for a scheme. If it has found queries, they become a certificate.
  [[nodiscard]] formats::Json outcome_of(const Problem& problem, std::optional<Queries> queries,
                                         std::uint64_t nodes) const;
};

}  // namespace bpds::cluster
