#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace bpds {

/// The cores that this process may use, by its affinity and by the quotas of its control groups.
/// `root` is where /proc and /sys are found.
int available_cores(const std::filesystem::path& root = "/");

struct ControlGroup {
  std::filesystem::path folder;
  bool is_first_version;
};

/// The process's control groups that have `controller`, and all those above them that are mounted.
std::vector<ControlGroup> groups_with(const std::string& controller,
                                      const std::filesystem::path& root);

}  // namespace bpds
