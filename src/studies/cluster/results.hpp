#pragma once

#include <filesystem>
#include <string>

#include "studies/cluster/plan.hpp"

namespace bpds::cluster {

/// A job works in a folder of its own, and is done once a sealed result vouches for that folder.
struct Result {
  enum class State { kDone, kMissing, kForeign, kDamaged };

  State state = State::kMissing;
  /// Why it is foreign or damaged.
  std::string reason = {};
  formats::Json content = {};
};

inline constexpr const char* kResultsFolder = "results";

std::filesystem::path result_folder(const std::filesystem::path& jobs_folder, int number);
/// For example "cube-12.lrat" and "piece-12.bin".
std::string cube_file(int number);
std::string subproblem_file(int number);

Result read_result(const std::filesystem::path& jobs_folder, const std::string& plan, int number);
void write_result(const std::filesystem::path& jobs_folder, const Plan& job,
                  const formats::Json& content);
/// Checks the certificates that a split was given as a grid, if it has any, and keeps their facts.
void add_given(const std::filesystem::path& jobs_folder, const checker::CheckOptions& options,
               deduce::Facts& facts);

/// Makes a job count as missing while it goes on.
void withdraw_result(const std::filesystem::path& jobs_folder, int number);

}  // namespace bpds::cluster
