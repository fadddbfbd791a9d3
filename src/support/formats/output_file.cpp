// Keeps an output from destroying what the user has. A file may be replaced only by one of its own
// format. Its first bytes tell that format, and where they do not, its extension does.
#include "support/formats/output_file.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include <fmt/format.h>
#include <unistd.h>

#include "support/util/writing.hpp"
#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::formats {
namespace {

namespace fs = std::filesystem;

struct FormatInfo {
  Format format;
  std::string_view name;
  std::vector<std::string_view> extensions;
  /// How such a file starts, in lower case, after blank lines and lines with a '#' comment.
  std::vector<std::string_view> openings;
};

/// The first row that fits a file wins.
const std::vector<FormatInfo>& format_table() {
  static const std::vector<FormatInfo> table{
      {Format::kText,
       "text",
       {".txt"},
       {"adaptive (", "non-adaptive (", "the largest ", "the least ", "whether a scheme ",
        "theorem. for all "}},
      {Format::kCsv, "csv", {".csv"}, {"universe,"}},
      {Format::kModel,
       "bpds",
       {".bpds"},
       {"param ", "let ", "hole ", "universe ", "universe[", "capacity ", "probes ", "error ",
        "table ", "define ", "query "}},
      {Format::kJsonLines, "jsonl", {".jsonl"}, {"{\"verdict\""}},
      {Format::kJson, "json", {".json"}, {"{"}},
      {Format::kMarkdown, "markdown", {".md"}, {}},
      {Format::kPdf, "pdf", {".pdf"}, {"%pdf"}},
      {Format::kLatex,
       "latex",
       {".tex", ".tikz"},
       {"% compile this file alone", "% adaptive (", "% non-adaptive (", "% bpds"}},
      {Format::kPgfplots, "pgfplots", {".pgf"}, {"% a plot for pgfplots"}},
      {Format::kHtml, "html", {".html", ".htm"}, {"<!doctype html", "<html"}},
      {Format::kSvg, "svg", {".svg"}, {"<svg", "<?xml"}},
      {Format::kPng, "png", {".png"}, {"\x89png"}},
      {Format::kDot, "dot", {".dot", ".gv"}, {"digraph "}},
      {Format::kDimacs, "dimacs", {".cnf", ".dimacs"}, {"c bpds ", "p cnf "}},
      {Format::kQdimacs, "qdimacs", {".qdimacs", ".qcnf", ".qdm"}, {}},
      {Format::kSmt, "smt2", {".smt2", ".smt"}, {"; bpds", "(set-"}},
      {Format::kMatrix, "matrix", {".matrix"}, {"00", "01", "10"}}};
  return table;
}

const FormatInfo& info_of(Format format) {
  return *std::ranges::find(format_table(), format, &FormatInfo::format);
}

/// The start of a file from its first line that is no comment on, in lower case.
std::string opening_of(const fs::path& path) {
  const FileHandle file = open_file(path, "rb");
  std::string text = lower_case(std::string(narrowed(raw_bytes(file.get(), path.string()))()));
  std::size_t start = 0;
  while ((start = text.find_first_not_of(" \t\r\n", start)) != std::string::npos &&
         text[start] == '#')
    start = text.find_first_of("\r\n", start);
  return text.erase(0, start);
}

std::optional<Format> format_of(const fs::path& path, const std::string& opening) {
  for (const FormatInfo& info : format_table()) {
    if (std::ranges::any_of(info.openings,
                            [&](std::string_view each) { return opening.starts_with(each); }))
      return info.format;
  }
  return format_by_extension(path);
}

bool may_replace(const fs::path& path, Format format) {
  const std::string opening = opening_of(path);
  // A formula that `encode` wrote can be made again, and scripts write all three to one file.
  if (opening.starts_with("c bpds ") || opening.starts_with("; bpds"))
    return format >= Format::kDimacs;
  const std::optional<Format> found = format_of(path, opening);
  // These two start as other formats do.
  return found == format || (format == Format::kQdimacs && found == Format::kDimacs) ||
         (format == Format::kMarkdown && found == Format::kText &&
          opening.find("| --- |") != std::string::npos);
}

const fs::path& writable(const fs::path& path, Format format, const std::vector<fs::path>& inputs) {
  std::error_code ignored;
  if (is_standard_output(path) || !fs::is_regular_file(path, ignored)) return path;
  const auto refuse = [&](const std::string& cause) {
    throw InputError(fmt::format("cannot write {}: {}; name another file, or remove this one first",
                                 path.string(), cause));
  };
  for (const fs::path& input : inputs) {
    if (is_same_file(input, path)) refuse("it is the input " + input.string());
  }
  if (access(path.c_str(), W_OK) != 0) fail_to("write", path);
  if (fs::file_size(path) > 0 && !may_replace(path, format))
    refuse(fmt::format("it holds something else than {}, which would be lost", name_of(format)));
  return path;
}

}  // namespace

std::string_view name_of(Format format) { return info_of(format).name; }

std::string_view usual_extension(Format format) { return info_of(format).extensions[0]; }

std::optional<Format> format_by_extension(const fs::path& path) {
  for (const FormatInfo& info : format_table()) {
    if (std::ranges::count(info.extensions, lower_case(path.extension().string())) > 0)
      return info.format;
  }
  return std::nullopt;
}

OutputFile::OutputFile(const fs::path& path, Format format, const std::vector<fs::path>& inputs)
    : AtomicFile(writable(path, format, inputs)) {}

}  // namespace bpds::formats
