// Files that appear whole or not at all, and scratch folders.
#include "support/util/writing.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/util/platform.hpp"
#include "trusted/util/errors.hpp"

namespace bpds {
namespace {

namespace fs = std::filesystem;
using FileStatus = struct stat;

std::optional<FileStatus> status_of(const fs::path& path, int if_dash) {
  FileStatus status{};
  const int result = path == "-" ? fstat(if_dash, &status) : stat(path.c_str(), &status);
  return result == 0 ? std::optional(status) : std::nullopt;
}

bool are_one(const std::optional<FileStatus>& left, const std::optional<FileStatus>& right) {
  return left && right && left->st_dev == right->st_dev && left->st_ino == right->st_ino;
}

/// Some file systems have no permissions, and only root may give a file away. Neither is an error.
void inherit_permissions(const fs::path& replaced, const fs::path& file) {
  const auto old = status_of(replaced, STDOUT_FILENO);
  if (!old || !S_ISREG(old->st_mode)) return;
  for (const uid_t owner : {old->st_uid, getuid()}) {
    if (chown(file.c_str(), owner, old->st_gid) == 0) break;
  }
  chmod(file.c_str(), old->st_mode & 0777);
}

/// Where a chain of links ends, even if no file is there yet.
fs::path behind_links(fs::path path) {
  constexpr int kMostLinks = 40;
  std::error_code ignored;
  for (int links = 0; fs::is_symlink(path, ignored); ++links) {
    if (links == kMostLinks) fail_to("write", path, ELOOP);
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

}  // namespace

bool is_same_file(const fs::path& input, const fs::path& other) {
  return are_one(status_of(input, STDIN_FILENO), status_of(other, STDOUT_FILENO));
}

bool is_standard_output(const fs::path& path) {
  return path == "-" || path == "/dev/stdout" || path == "/dev/fd/1";
}

AtomicFile::AtomicFile(fs::path path) : path_(std::move(path)) {
  static std::atomic<int> serial = 0;
  // Two machines that share a folder can have the same process number.
  static const unsigned host_salt = std::random_device()();
  std::error_code error;
  if (is_standard_output(path_)) {
    file_.reset(stdout);
    return;
  }
  // A rename would replace a device, a pipe or a link instead of writing to it.
  if (fs::exists(path_, error) && !fs::is_regular_file(path_, error)) {
    file_ = open_file(path_, "wb");
    return;
  }
  path_ = behind_links(path_);
  partial_ = path_.parent_path() /
             fmt::format(".bpds-partial-{:08x}-{}-{}", host_salt, getpid(), serial++);
  file_.reset(std::fopen(partial_.c_str(), "wb"));
  if (!file_) fail_to("write", path_);
  inherit_permissions(path_, partial_);
}

AtomicFile::~AtomicFile() {
  std::error_code ignored;
  if (!partial_.empty()) fs::remove(partial_, ignored);
}

void AtomicFile::write(std::string_view bytes) {
  if (bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) == bytes.size())
    return;
  fail_to("write", file_.get() == stdout ? "to standard output" : path_);
}

void AtomicFile::commit() {
  if (std::fflush(file_.get()) != 0)
    fail_to("write", file_.get() == stdout ? "to standard output" : path_);
  if (!partial_.empty() &&
      (!flush_to_disk(file_.get()) || std::rename(partial_.c_str(), path_.c_str()) != 0)) {
    fail_to("write", path_);
  }
  partial_.clear();
  file_.reset();
}

void write_file(const fs::path& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) fail_to("create the folder", folder, error.value());
}

void move_path(const fs::path& from, const fs::path& to) {
  inherit_permissions(to, from);
  if (std::rename(from.c_str(), to.c_str()) != 0) fail_to("write", to);
}

fs::path move_aside(const fs::path& path, const fs::path& aside) {
  make_folder(aside);
  fs::path target = aside / path.filename();
  for (int number = 2; fs::exists(fs::symlink_status(target)); ++number)
    target = aside / fmt::format("{}.{}", path.filename().string(), number);
  move_path(path, target);
  return target;
}

void copy_files(const fs::path& from, const fs::path& to) {
  make_folder(to);
  for (const fs::path& file : visible_entries(from)) {
    if (fs::is_regular_file(file)) link_or_copy(file, to / file.filename());
  }
}

void link_or_copy(const fs::path& from, const fs::path& to) {
  std::error_code error;
  fs::remove(to, error);
  fs::create_hard_link(from, to, error);
  if (!error) return;
  AtomicFile copy(to);
  read_blocks(open_file(from, "rb").get(), from, kWholeFile,
              [&](std::string_view block) { copy.write(block); });
  copy.commit();
}

void remove_leftovers(const fs::path& folder) {
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with(".bpds-")) fs::remove_all(entry.path(), ignored);
  }
}

void read_blocks(std::FILE* file, const fs::path& name, std::uint64_t bytes,
                 const std::function<void(std::string_view)>& take) {
  constexpr std::size_t kBlockBytes = 1 << 20;
  const auto block = std::make_unique_for_overwrite<std::array<char, kBlockBytes>>();
  for (std::uint64_t left = bytes; left > 0;) {
    const std::size_t size =
        std::fread(block->data(), 1, std::min<std::uint64_t>(left, kBlockBytes), file);
    if (std::ferror(file) != 0) fail_to("read", name);
    if (size == 0 && bytes != kWholeFile) throw InputError(name.string() + " ends too soon");
    if (size == 0) return;
    take({block->data(), size});
    left -= size;
  }
}

fs::path temporary_folder() {
  const char* named = std::getenv("TMPDIR");
  fs::path folder = named != nullptr && *named != 0 ? named : "/tmp";
  if (access((folder / ".").c_str(), W_OK | X_OK) == 0) return folder;
  throw InputError(fmt::format(
      "cannot make temporary files in {}: {}; set TMPDIR to a folder that you can write to",
      folder.string(), std::generic_category().message(errno)));
}

ScratchFolder::ScratchFolder(const fs::path& parent) {
  make_folder(parent);
  std::string name = (parent / ".bpds-scratch-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) fail_to("write in the folder", parent);
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace bpds
