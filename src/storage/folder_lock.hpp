#pragma once

#include <filesystem>

#include "core/budget.hpp"
#include "core/files.hpp"

namespace bpds::storage {

/// Creates a folder if need be, and waits until no other process works in it. The system lifts the
/// lock when its process dies, and the next holder clears away what that one left half written.
class FolderLock {
 public:
  FolderLock(const std::filesystem::path& folder, const Budget& budget);

 private:
  FileHandle file_;
};

}  // namespace bpds::storage
