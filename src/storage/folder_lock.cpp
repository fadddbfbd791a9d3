#include "storage/folder_lock.hpp"

#include <cerrno>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <thread>

#include <sys/file.h>

#include "util/errors.hpp"

namespace bpds::storage {
namespace {

constexpr std::chrono::milliseconds kRenewalPeriod(200);
constexpr double kLeaseSeconds = 10;

void wait_for_other(const std::filesystem::path& folder, const StopToken& stop) {
  stop.begin_stage("waiting for another process to leave " + folder.string());
  stop.throw_if_requested();
  std::this_thread::sleep_for(std::chrono::milliseconds(20));
}

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder, const StopToken& stop) {
  make_folder(folder);
  file_ = open_file(folder / ".lock", "ae");
  while (lease_.empty() && flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0) {
    if (errno == EWOULDBLOCK || errno == EINTR) {
      wait_for_other(folder, stop);
    } else {
      take_lease(folder, stop);
    }
  }
  remove_leftovers(folder);
}

FolderLock::~FolderLock() {
  renewal_.reset();
  std::error_code ignored;
  if (!lease_.empty()) std::filesystem::remove(lease_, ignored);
}

// The waiter times the standstill on its own clock, as those of two machines may differ.
void FolderLock::take_lease(const std::filesystem::path& folder, const StopToken& stop) {
  const std::filesystem::path lease = folder / ".lease";
  std::filesystem::file_time_type seen;
  auto seen_at = Clock::now();
  std::error_code error;
  while (!FileHandle(std::fopen(lease.c_str(), "wx"))) {
    if (errno != EEXIST) fail_to("lock", folder);
    const auto touched = std::filesystem::last_write_time(lease, error);
    if (std::exchange(seen, touched) != touched) seen_at = Clock::now();
    if (seconds_since(seen_at) > kLeaseSeconds) std::filesystem::remove(lease, error);
    wait_for_other(folder, stop);
  }
  lease_ = lease;
  renewal_.emplace(kRenewalPeriod, [lease] {
    std::error_code ignored;
    std::filesystem::last_write_time(lease, std::filesystem::file_time_type::clock::now(), ignored);
  });
}

}  // namespace bpds::storage
