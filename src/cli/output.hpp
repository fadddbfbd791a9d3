#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "util/files.hpp"

namespace bpds::cli {

Flag output_flag();

struct OutputFormat {
  std::string_view name;
  std::vector<std::string_view> extensions;
};

/// The position of the format that --format names, or else the extension of --output, or else 0.
/// The extension of some other well-known format is refused, and if `strictly`, any unknown one.
int read_output_format(const Arguments& arguments, const std::vector<OutputFormat>& formats,
                       bool strictly = false);

/// Standard output, or the file of --output, which appears whole on commit().
class Output {
 public:
  explicit Output(const Arguments& arguments) {
    if (const auto path = arguments.text("--output"); path && *path != "-") file_.emplace(*path);
  }

  void write(std::string_view text);
  void commit() {
    if (file_) file_->commit();
  }

 private:
  std::optional<AtomicFile> file_;
};

}  // namespace bpds::cli
