#include "studies/cluster/results.hpp"

#include <filesystem>
#include <string>
#include <system_error>

#include <fmt/format.h>

#include "studies/grid/given.hpp"
#include "support/storage/digest.hpp"
#include "support/storage/sealed.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cluster {
namespace {

namespace fs = std::filesystem;

constexpr const char* kFile = "result.json";
constexpr const char* kFormat = "bpds-result";

std::string digest_of_files(const fs::path& folder) {
  return storage::digest_of_path(folder, {kFile, grid::kCheckpointsFolder, kDamagedFolder});
}

}  // namespace

fs::path result_folder(const fs::path& jobs_folder, int number) {
  return jobs_folder / kResultsFolder / job_name(number);
}

std::string cube_file(int number) { return fmt::format("cube-{}.lrat", number); }
std::string subproblem_file(int number) { return fmt::format("piece-{}.bin", number); }

Result read_result(const fs::path& jobs_folder, const std::string& plan, int number) {
  const fs::path folder = result_folder(jobs_folder, number);
  if (std::error_code ignored; !fs::exists(folder / kFile, ignored)) return {};
  try {
    const storage::Sealed result(folder / kFile, kFormat);
    if (result["plan"].text() != plan)
      return {Result::State::kForeign, "it belongs to another split"};
    if (result["number"].count() != number)
      return {Result::State::kForeign, "it is the result of " + job_name(result["number"].count())};
    if (result["digest"].text() != digest_of_files(folder))
      return {Result::State::kDamaged, "its files have changed or are incomplete"};
    return {Result::State::kDone, "", result["content"].json()};
  } catch (const InputError& error) {
    return {Result::State::kDamaged, error.what()};
  }
}

void write_result(const fs::path& jobs_folder, const Plan& job, const formats::Json& content) {
  const fs::path folder = result_folder(jobs_folder, job.number);
  storage::Sealed::write(folder / kFile, kFormat,
                         {{"plan", job.id},
                          {"number", job.number},
                          {"digest", digest_of_files(folder)},
                          {"content", content}});
}

void add_given(const fs::path& jobs_folder, const checker::CheckOptions& options,
               deduce::Facts& facts) {
  if (fs::exists(jobs_folder / kGivenFolder / formats::kGridFile))
    grid::add_given(jobs_folder / kGivenFolder, options, facts);
}

void withdraw_result(const fs::path& jobs_folder, int number) {
  fs::remove(result_folder(jobs_folder, number) / kFile);
}

}  // namespace bpds::cluster
