#include "core/files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "core/errors.hpp"

namespace bpds {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(std::string_view action, const fs::path& path, int cause = errno) {
  throw InputError(fmt::format("cannot {} {}: {}", action, path.string(),
                               std::generic_category().message(cause)));
}

}  // namespace

FileHandle open_file(const fs::path& path, const char* mode) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) fail("open", path, EISDIR);
  FileHandle file(std::fopen(path.c_str(), mode));
  if (!file) fail("open", path);
  return file;
}

AtomicFile::AtomicFile(fs::path path) : path_(std::move(path)) {
  static std::atomic<int> serial = 0;
  std::error_code error;
  // A rename would replace a device, a pipe or a link instead of writing to it.
  if (fs::exists(path_, error) && !fs::is_regular_file(path_, error)) {
    file_ = open_file(path_, "wb");
    return;
  }
  if (fs::is_symlink(path_, error) && fs::exists(path_, error)) path_ = fs::canonical(path_);
  partial_ = path_.parent_path() /
             fmt::format(".{}.partial-{}-{}", path_.filename().string(), getpid(), serial++);
  file_.reset(std::fopen(partial_.c_str(), "wb"));
  if (!file_) fail("write", path_);
}

AtomicFile::~AtomicFile() {
  std::error_code ignored;
  if (!partial_.empty()) fs::remove(partial_, ignored);
}

void AtomicFile::write(std::string_view bytes) {
  if (bytes.empty()) return;
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) fail("write", path_);
}

void AtomicFile::commit() {
  if (std::fflush(file_.get()) != 0) fail("write", path_);
  if (!partial_.empty() &&
      (fdatasync(fileno(file_.get())) != 0 || std::rename(partial_.c_str(), path_.c_str()) != 0)) {
    fail("write", path_);
  }
  partial_.clear();
  file_.reset();
}

void write_file(const fs::path& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

ScratchFolder::ScratchFolder(const fs::path& parent) {
  std::error_code error;
  fs::create_directories(parent, error);
  if (error) fail("create the folder", parent, error.value());
  std::string name = (parent / ".bpds-scratch-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) fail("write in the folder", parent);
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace bpds
