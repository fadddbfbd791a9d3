#pragma once

#include <filesystem>
#include <string>

#include "studies/cluster/job.hpp"
#include "trusted/formats/json.hpp"

namespace bpds::cluster {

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

formats::Json json_of(const CheckWork& work);
CheckWork read_check_work(const formats::Field& object);
Shares<CheckWork> deal(const CheckWork& whole, const SplitContext& context);
formats::Json perform(const CheckWork& work, const JobContext& context);

}  // namespace bpds::cluster
