#pragma once

#include <filesystem>
#include <optional>

#include "trusted/util/files.hpp"
#include "trusted/util/stop_token.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::storage {

/// Creates a folder if need be, and waits until no other process works in it. The next holder
/// clears away what a killed one left half written.
///
/// The system lifts a `flock` when its process dies. Where the file system has no `flock`, the
/// holder keeps a lease instead: a file that it touches again and again, and that lapses once it
/// has stood still for some seconds.
class FolderLock {
 public:
  FolderLock(const std::filesystem::path& folder, const StopToken& stop);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  class Wait;

  void take_lease(const std::filesystem::path& folder, Wait& wait);

  FileHandle file_;
  std::filesystem::path lease_;
  std::optional<Ticker> renewal_;
};

}  // namespace bpds::storage
