// What the machine allows this process: its cores and its memory, with control groups counted in.
#include "trusted/util/platform.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <system_error>
#include <thread>
#include <vector>

#include <dlfcn.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __APPLE__
#include <crt_externs.h>
#endif

namespace bpds {
namespace {

namespace fs = std::filesystem;

std::string program_name = "bpds";

/// The number after `key` in a file of words, or with no key, the file's first number.
std::optional<std::int64_t> number_in(const fs::path& path, std::string_view key = {}) {
  std::ifstream file(path);
  for (std::string word; !key.empty() && file >> word && word != key;) {
  }
  std::int64_t number = 0;
  return file >> number ? std::optional(number) : std::nullopt;
}

/// The names that one version of Linux's control groups uses.
struct GroupFiles {
  const char* limit;
  const char* usage;
  /// The lines of memory.stat that count cached files, which the kernel gives up when it must.
  std::array<const char*, 2> cache;
};
constexpr GroupFiles kGroupsV1{
    "memory.limit_in_bytes", "memory.usage_in_bytes", {"total_active_file", "total_inactive_file"}};
constexpr GroupFiles kGroupsV2{"memory.max", "memory.current", {"active_file", "inactive_file"}};

struct Group {
  fs::path folder;
  bool is_first_version;
};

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

/// The process's control groups that have `controller`, and all those above them that are mounted.
std::vector<Group> groups_with(const std::string& controller, const fs::path& root) {
  std::vector<Group> found;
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

int scheduled_cores() {
#ifdef __linux__
  if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
}

}  // namespace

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

std::int64_t resident_megabytes() {
  if (std::int64_t size = 0, pages = 0; std::ifstream("/proc/self/statm") >> size >> pages)
    return pages * sysconf(_SC_PAGESIZE) >> 20;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return usage.ru_maxrss >> 20;
#else
  return usage.ru_maxrss >> 10;
#endif
}

std::int64_t free_megabytes(const fs::path& root) {
  const auto kilobytes = number_in(root / "proc/meminfo", "MemAvailable:");
  std::int64_t bytes =
      kilobytes ? *kilobytes << 10 : std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
  for (const auto& [folder, is_first_version] : groups_with("memory", root)) {
    const GroupFiles& files = is_first_version ? kGroupsV1 : kGroupsV2;
    const auto limit = number_in(folder / files.limit);
    if (!limit) continue;
    std::int64_t used = number_in(folder / files.usage).value_or(0);
    for (const char* line : files.cache)
      used -= number_in(folder / "memory.stat", line).value_or(0);
    bytes = std::min(bytes, *limit - std::max(used, resident_megabytes() << 20));
  }
  return std::max<std::int64_t>(bytes, 0) >> 20;
}

void remember_program(const std::string& name) { program_name = name; }

fs::path program_path() {
  std::error_code error;
  if (fs::path path = fs::read_symlink("/proc/self/exe", error); !error) return path;
  if (program_name.find('/') != std::string::npos) return fs::weakly_canonical(program_name, error);
  const char* search_path = std::getenv("PATH");
  std::istringstream folders(search_path == nullptr ? "" : search_path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    const fs::path path = fs::path(folder) / program_name;
    if (access(path.c_str(), X_OK) == 0) return fs::weakly_canonical(path, error);
  }
  return program_name;
}

fs::path module_path() {
  Dl_info module{};
  std::error_code error;
  const bool is_library = dladdr(&program_name, &module) != 0 &&
                          fs::path(module.dli_fname).filename().string().starts_with("libbpds");
  return is_library ? fs::weakly_canonical(module.dli_fname, error) : program_path();
}

char** environment_variables() {
#ifdef __APPLE__
  // A shared library cannot link to `environ` there.
  return *_NSGetEnviron();
#else
  return environ;
#endif
}

bool flush_to_disk(std::FILE* file) {
#ifdef __linux__
  return std::fflush(file) == 0 && fdatasync(fileno(file)) == 0;
#else
  return std::fflush(file) == 0 && fsync(fileno(file)) == 0;
#endif
}

}  // namespace bpds
