// The cores that the machine allows this process, with control groups counted in.
#include "trusted/util/cores.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <thread>
#include <vector>

#include <sched.h>

namespace bpds {
namespace {

namespace fs = std::filesystem;

bool lists(const std::string& names, const std::string& name) {
  return ("," + names + ",").find("," + name + ",") != std::string::npos;
}

/// The mount table writes a space as \040, and so on.
std::string unescaped(std::string path) {
  for (std::size_t at = 0; (at = path.find('\\', at)) != std::string::npos; ++at)
    path.replace(at, 4, 1,
                 static_cast<char>(std::strtol(path.substr(at + 1, 3).c_str(), nullptr, 8)));
  return path;
}

/// A folder that shows the control group `top`, and those below it.
struct Mount {
  fs::path folder;
  fs::path top;
};

std::vector<Mount> mounts_with(const std::string& controller, bool is_first_version,
                               const fs::path& root) {
  std::vector<Mount> mounts;
  std::ifstream table(root / "proc/self/mountinfo");
  for (std::string line; std::getline(table, line);) {
    std::istringstream fields(line);
    std::string other;
    std::string top;
    std::string folder;
    std::string type;
    fields >> other >> other >> other >> top >> folder;
    while (fields >> other && other != "-") {
    }
    fields >> type;
    const std::string options = line.substr(line.rfind(' ') + 1);
    if (is_first_version ? type == "cgroup" && lists(options, controller) : type == "cgroup2")
      mounts.push_back({root / fs::path(unescaped(folder)).relative_path(), unescaped(top)});
  }
  return mounts;
}

int scheduled_cores() {
#ifdef __linux__
  if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
}

}  // namespace

std::vector<ControlGroup> groups_with(const std::string& controller, const fs::path& root) {
  std::vector<ControlGroup> found;
  std::ifstream list(root / "proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(list, number, ':') &&
                                               std::getline(list, controllers, ':') &&
                                               std::getline(list, group);) {
    const bool is_first_version = lists(controllers, controller);
    if (!is_first_version && !controllers.empty()) continue;
    for (const auto& [folder, top] : mounts_with(controller, is_first_version, root)) {
      fs::path name = fs::path(group).lexically_relative(top);
      if (!name.empty() && *name.begin() == "..") continue;
      for (; !name.empty(); name = name.parent_path())
        found.push_back({folder / name, is_first_version});
      found.push_back({folder, is_first_version});
    }
  }
  return found;
}

int available_cores(const fs::path& root) {
  std::int64_t cores = scheduled_cores();
  for (const auto& [folder, is_first_version] : groups_with("cpu", root)) {
    // Without a quota, the first number is -1 or "max".
    std::int64_t quota = 0;
    std::int64_t period = 0;
    if (is_first_version) {
      std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
      std::ifstream(folder / "cpu.cfs_period_us") >> period;
    } else {
      std::ifstream(folder / "cpu.max") >> quota >> period;
    }
    if (quota > 0 && period > 0) cores = std::min(cores, (quota - 1) / period + 1);
  }
  return static_cast<int>(cores);
}

}  // namespace bpds
