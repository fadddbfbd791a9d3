#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "support/util/writing.hpp"
#include "trusted/util/files.hpp"

namespace bpds::formats {

enum class Format {
  kText,
  kModel,
  kJson,
  kJsonLines,
  kCsv,
  kMarkdown,
  kLatex,
  kPgfplots,
  kHtml,
  kSvg,
  kPdf,
  kPng,
  kDot,
  kDimacs,
  kQdimacs,
  kSmt,
  kMatrix
};

/// As --format takes it.
std::string_view name_of(Format format);
/// The format that a file's extension stands for, in any case of letters.
std::optional<Format> format_by_extension(const std::filesystem::path& path);
/// For example ".cnf".
std::string_view usual_extension(Format format);

/// A file that the user has named for a result, or "-" for standard output.
class OutputFile : public AtomicFile {
 public:
  /// Throws InputError, and touches nothing, if that would replace one of `inputs`, a file of
  /// another format, or a file that is protected from writing.
  OutputFile(const std::filesystem::path& path, Format format,
             const std::vector<std::filesystem::path>& inputs);
};

}  // namespace bpds::formats
