#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "studies/cluster/results.hpp"
#include "trusted/checker/report.hpp"

namespace bpds::cluster {

/// The results of a split, as far as they are there.
class JobResults {
 public:
  explicit JobResults(std::filesystem::path folder);

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] std::vector<int> jobs_in(Result::State state) const;
  /// Lines that name each job that is not done and each stray result, and say what to do.
  [[nodiscard]] std::vector<std::string> troubles() const;

  /// For an instance. The verdict is impossible only if the checker accepts the joined records,
  /// which it does only if they cover the instance. If the jobs are believed, they are joined and
  /// the verdict is unknown.
  [[nodiscard]] solve::Answer answer(const solve::Options& options, grid::Trust trust) const;
  /// For a grid.
  void add_to(grid::Folder& grid, grid::Trust trust, const checker::CheckOptions& options) const;
  /// For a check.
  [[nodiscard]] checker::Report report() const;
  /// For a search for the least exponent: a record for each job, done or not.
  [[nodiscard]] std::vector<discover::Record> records() const;

 private:
  [[nodiscard]] std::string shortfall() const;
  [[nodiscard]] std::map<std::string, std::filesystem::path> left_files() const;
  static std::filesystem::path file_among(const std::map<std::string, std::filesystem::path>& files,
                                          const std::string& name);
  void join(const InstanceWork& work, solve::Answer& answer, const solve::Options& options) const;
  void join(const CubeWork& work, solve::Answer& answer, const solve::Options& options) const;

  std::filesystem::path folder_;
  Plan plan_;
  std::vector<Result> results_;
};

}  // namespace bpds::cluster
