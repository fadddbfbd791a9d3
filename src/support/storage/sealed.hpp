#pragma once

#include <filesystem>
#include <string>

#include "trusted/formats/json.hpp"

namespace bpds::storage {

/// A JSON file of working state, with its format, its version and a digest of its content.
class Sealed {
 public:
  /// Throws InputError if the file is unreadable, of another format or version, or altered.
  Sealed(const std::filesystem::path& path, const std::string& format);

  static void write(const std::filesystem::path& path, const std::string& format,
                    const formats::Json& content);

  [[nodiscard]] formats::Field root() const { return {json_, place_}; }
  [[nodiscard]] formats::Field operator[](const std::string& key) const { return root()[key]; }

 private:
  std::string place_;
  formats::Json json_;
};

}  // namespace bpds::storage
