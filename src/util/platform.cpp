#include "util/platform.hpp"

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
#include <thread>

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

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
  const char* mount;
  const char* limit;
  const char* usage;
  /// The lines of memory.stat that count cached files, which the kernel gives up when it must.
  std::array<const char*, 2> cache;
};
constexpr GroupFiles kGroupsV1{"sys/fs/cgroup/memory",
                               "memory.limit_in_bytes",
                               "memory.usage_in_bytes",
                               {"total_active_file", "total_inactive_file"}};
constexpr GroupFiles kGroupsV2{
    "sys/fs/cgroup", "memory.max", "memory.current", {"active_file", "inactive_file"}};

/// The least that is free in `group` and the groups above it. A container may show only the top.
std::int64_t free_in_groups(const fs::path& root, const GroupFiles& files, const fs::path& group) {
  std::int64_t least = INT64_MAX;
  for (fs::path name = group.relative_path();; name = name.parent_path()) {
    const fs::path folder = root / files.mount / name;
    if (const auto limit = number_in(folder / files.limit)) {
      std::int64_t used = number_in(folder / files.usage).value_or(0);
      for (const char* line : files.cache)
        used -= number_in(folder / "memory.stat", line).value_or(0);
      least = std::min(least, *limit - std::max(used, resident_megabytes() << 20));
    }
    if (name.empty()) return least;
  }
}

}  // namespace

int available_cores() {
#ifdef __linux__
  if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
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
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                               std::getline(groups, controllers, ':') &&
                                               std::getline(groups, group);) {
    if (controllers.empty()) bytes = std::min(bytes, free_in_groups(root, kGroupsV2, group));
    if (("," + controllers + ",").find(",memory,") != std::string::npos)
      bytes = std::min(bytes, free_in_groups(root, kGroupsV1, group));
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

bool flush_to_disk(std::FILE* file) {
#ifdef __linux__
  return std::fflush(file) == 0 && fdatasync(fileno(file)) == 0;
#else
  return std::fflush(file) == 0 && fsync(fileno(file)) == 0;
#endif
}

}  // namespace bpds
