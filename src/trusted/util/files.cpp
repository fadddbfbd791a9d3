// Opens files and lists folders, with errors that name the path.
#include "trusted/util/files.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <string_view>
#include <system_error>
#include <vector>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"

namespace bpds {

namespace fs = std::filesystem;

void fail_to(std::string_view action, const fs::path& path, int cause) {
  throw InputError(fmt::format("cannot {} {}: {}", action, path.string(),
                               std::generic_category().message(cause)));
}

FileHandle open_file(const fs::path& path, const char* mode) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) fail_to("open", path, EISDIR);
  FileHandle file(std::fopen(path.c_str(), mode));
  if (!file) fail_to("open", path);
  return file;
}

FileHandle open_input(const fs::path& path) {
  return path == "-" ? FileHandle(stdin) : open_file(path, "rb");
}

std::vector<fs::path> visible_entries(const fs::path& folder) {
  std::vector<fs::path> entries;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    if (!entry.path().filename().string().starts_with('.')) entries.push_back(entry.path());
  }
  std::ranges::sort(entries);
  return entries;
}

}  // namespace bpds
