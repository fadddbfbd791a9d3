#include "solve/watchdog.hpp"

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <string>

#include <fmt/core.h>
#include <fmt/format.h>
#include <unistd.h>

namespace bpds::solve {
namespace {

std::int64_t resident_megabytes() {
  std::int64_t size = 0;
  std::int64_t resident = 0;
  std::ifstream("/proc/self/statm") >> size >> resident;
  return resident * sysconf(_SC_PAGESIZE) >> 20;
}

std::int64_t available_megabytes() {
  std::int64_t megabytes = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE) >> 20;
  std::ifstream meminfo("/proc/meminfo");
  for (std::string word; meminfo >> word;) {
    if (std::int64_t kilobytes = 0; word == "MemAvailable:" && meminfo >> kilobytes)
      megabytes = kilobytes >> 10;
  }
  const auto lower_to = [&](const std::filesystem::path& file) {
    if (std::int64_t bytes = 0; std::ifstream(file) >> bytes)
      megabytes = std::min(megabytes, bytes >> 20);
  };
  lower_to("/sys/fs/cgroup/memory/memory.limit_in_bytes");
  std::filesystem::path folder = "/sys/fs/cgroup";
  lower_to(folder / "memory.max");
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    if (!line.starts_with("0::/")) continue;
    for (const auto& name : std::filesystem::path(line.substr(4)))
      lower_to((folder /= name) / "memory.max");
  }
  return megabytes;
}

}  // namespace

Watchdog::Watchdog(const Budget& budget, std::optional<double> seconds,
                   std::optional<std::int64_t> megabytes)
    : ticker_(std::chrono::milliseconds(10),
              [budget, seconds, start = Clock::now(),
               limit = std::min(megabytes.value_or(INT64_MAX),
                                resident_megabytes() + available_megabytes() * 4 / 5)] {
                if (seconds && seconds_since(start) >= *seconds)
                  budget.stop(fmt::format("the time limit of {} s ran out", *seconds));
                if (resident_megabytes() > limit)
                  budget.stop(fmt::format("the memory limit of {} MB was reached", limit));
              }) {}

}  // namespace bpds::solve
