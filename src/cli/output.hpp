#pragma once

#include <optional>
#include <string_view>

#include "cli/command.hpp"
#include "core/files.hpp"

namespace bpds::cli {

Flag output_flag();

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
