// What the machine allows this process: its memory, with control groups counted in, and its own
// path.
#include "support/util/platform.hpp"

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

#include <dlfcn.h>
#include <sys/resource.h>
#include <unistd.h>

#include "trusted/util/cores.hpp"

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

}  // namespace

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

fs::path data_folder() {
  Dl_info module{};
  std::error_code ignored;
  const bool is_library = dladdr(&program_name, &module) != 0 &&
                          fs::path(module.dli_fname).filename().string().starts_with("libbpds");
  fs::path prefix =
      (is_library ? fs::weakly_canonical(module.dli_fname, ignored) : program_path()).parent_path();
  while (!fs::is_directory(prefix / BPDS_DATA_FOLDER, ignored) && prefix.has_relative_path())
    prefix = prefix.parent_path();
  return prefix / BPDS_DATA_FOLDER;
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
