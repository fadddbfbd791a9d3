#pragma once

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string_view>
#include <vector>

namespace bpds {

struct CloseFile {
  void operator()(std::FILE* file) const {
    if (file != stdin && file != stdout) std::fclose(file);
  }
};
using FileHandle = std::unique_ptr<std::FILE, CloseFile>;

/// Opens a file as fopen does. Throws InputError with the path and the cause.
FileHandle open_file(const std::filesystem::path& path, const char* mode);

/// Opens a file that the user has named for reading. "-" is standard input.
FileHandle open_input(const std::filesystem::path& path);

/// What a folder holds, in order of name, apart from hidden files. Nothing if it is missing.
std::vector<std::filesystem::path> visible_entries(const std::filesystem::path& folder);

/// Throws InputError with the path and the cause, which is an errno value.
[[noreturn]] void fail_to(std::string_view action, const std::filesystem::path& path,
                          int cause = errno);

}  // namespace bpds
