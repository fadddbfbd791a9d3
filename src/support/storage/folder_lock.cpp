#include "support/storage/folder_lock.hpp"

#include <cerrno>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <string>
#include <thread>
#include <utility>

#include <sys/file.h>

#include "support/util/journal.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::storage {
namespace {

constexpr std::chrono::milliseconds kRenewalPeriod(200);
constexpr double kLeaseSeconds = 10;
/// A shorter wait is not worth a line.
constexpr double kSilentSeconds = 2;

}  // namespace

/// The wait for the holder of a folder. Whatever it says names the folder.
class FolderLock::Wait {
 public:
  Wait(const std::filesystem::path& folder, const StopToken& stop)
      : stage_("waiting for another process to leave " + folder.string()), stop_(stop) {}

  void pause() {
    stop_.progress().begin_stage(stage_);
    try {
      stop_.throw_if_requested();
    } catch (const Stopped& error) {
      throw Stopped(std::string(error.what()) + " while " + stage_);
    }
    if (seconds_since(start_) > kSilentSeconds && !std::exchange(is_announced_, true))
      journal::remark(stop_, stage_);
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }

 private:
  std::string stage_;
  const StopToken& stop_;
  Clock::time_point start_ = Clock::now();
  bool is_announced_ = false;
};

FolderLock::FolderLock(const std::filesystem::path& folder, const StopToken& stop) {
  make_folder(folder);
  file_ = open_file(folder / ".lock", "ae");
  Wait wait(folder, stop);
  while (lease_.empty() && flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0) {
    if (errno == EWOULDBLOCK || errno == EINTR) {
      wait.pause();
    } else {
      take_lease(folder, wait);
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
void FolderLock::take_lease(const std::filesystem::path& folder, Wait& wait) {
  const std::filesystem::path lease = folder / ".lease";
  std::filesystem::file_time_type seen;
  auto seen_at = Clock::now();
  std::error_code error;
  while (!FileHandle(std::fopen(lease.c_str(), "wx"))) {
    if (errno != EEXIST) fail_to("lock", folder);
    const auto touched = std::filesystem::last_write_time(lease, error);
    if (std::exchange(seen, touched) != touched) seen_at = Clock::now();
    if (seconds_since(seen_at) > kLeaseSeconds) std::filesystem::remove(lease, error);
    wait.pause();
  }
  lease_ = lease;
  renewal_.emplace(kRenewalPeriod, [lease] {
    std::error_code ignored;
    std::filesystem::last_write_time(lease, std::filesystem::file_time_type::clock::now(), ignored);
  });
}

}  // namespace bpds::storage
