#include "storage/folder_lock.hpp"

#include <cerrno>
#include <chrono>
#include <system_error>
#include <thread>

#include <fmt/core.h>
#include <fmt/format.h>
#include <sys/file.h>

#include "core/errors.hpp"

namespace bpds::storage {

FolderLock::FolderLock(const std::filesystem::path& folder, const Budget& budget) {
  make_folder(folder);
  file_ = open_file(folder / ".lock", "ae");
  while (flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0) {
    if (errno != EWOULDBLOCK && errno != EINTR)
      throw InputError(fmt::format("cannot lock {}: {}", folder.string(),
                                   std::generic_category().message(errno)));
    budget.begin_stage("waiting for another process to leave " + folder.string());
    budget.require_running();
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  remove_leftovers(folder);
}

}  // namespace bpds::storage
