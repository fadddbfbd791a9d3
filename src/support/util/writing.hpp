#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <string_view>

#include "trusted/util/files.hpp"

namespace bpds {

/// Whether two paths lead to one file. As an input, "-" leads to whatever standard input is.
bool is_same_file(const std::filesystem::path& input, const std::filesystem::path& other);

/// Whether a path is "-", or another name of standard output, such as /dev/stdout.
bool is_standard_output(const std::filesystem::path& path);

/// A file that appears at its path, whole, on commit() or not at all. It keeps the permissions of
/// a file that it replaces. A device, a pipe or standard output is written to directly. Failures
/// throw InputError.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);
  void commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path partial_;
  FileHandle file_;
};

void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Creates `folder` with its parents, unless it is there.
void make_folder(const std::filesystem::path& folder);

/// If that replaces a file, the new one gets its permissions.
void move_path(const std::filesystem::path& from, const std::filesystem::path& to);

/// Where a folder's damaged parts are moved to.
inline constexpr const char* kDamagedFolder = "damaged";

/// Moves `path` into the folder `aside`, under a name that is free there, and returns the new path.
std::filesystem::path move_aside(const std::filesystem::path& path,
                                 const std::filesystem::path& aside);

/// Copies the files of a folder, as link_or_copy does.
void copy_files(const std::filesystem::path& from, const std::filesystem::path& to);

/// A hard link if the file system allows one, and else a copy.
void link_or_copy(const std::filesystem::path& from, const std::filesystem::path& to);

/// Removes the partial files and scratch folders that a killed process left in `folder`.
void remove_leftovers(const std::filesystem::path& folder);

inline constexpr std::uint64_t kWholeFile = UINT64_MAX;

/// Passes the next `bytes` of `file` to `take`, a megabyte at a time.
void read_blocks(std::FILE* file, const std::filesystem::path& name, std::uint64_t bytes,
                 const std::function<void(std::string_view)>& take);

/// The folder that TMPDIR names, or /tmp. Throws InputError if it cannot be written to.
std::filesystem::path temporary_folder();

/// A new folder inside `parent`, which is created if need be. It is removed with all it holds.
class ScratchFolder {
 public:
  explicit ScratchFolder(const std::filesystem::path& parent = temporary_folder());
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace bpds
