#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "front/cli/command.hpp"
#include "support/formats/output_file.hpp"

namespace bpds::cli {

Flag output_flag();

struct OutputFormat {
  /// As --format takes it for this command.
  std::string_view name;
  formats::Format format;
};

enum class OddExtension { kTakesDefault, kIsRefused };

/// The format that --format names, or else the extension of --output, or else the first. The
/// extension of some other well-known format is always refused.
formats::Format read_output_format(const Arguments& arguments,
                                   const std::vector<OutputFormat>& offered,
                                   OddExtension odd = OddExtension::kTakesDefault);

/// The path of --output, or "-" for standard output.
std::filesystem::path read_output_path(const Arguments& arguments);

}  // namespace bpds::cli
