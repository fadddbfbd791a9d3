#include "cli/output.hpp"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <string>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/quantities.hpp"
#include "util/errors.hpp"

namespace bpds::cli {

Flag output_flag() {
  return {"-o,--output", Flag::kValue, "FILE", "Write to this file, not to standard output"};
}

int read_output_format(const Arguments& arguments, const std::vector<OutputFormat>& formats,
                       bool strictly) {
  constexpr std::string_view kWellKnown =
      " .pdf .png .jpg .jpeg .gif .webp .tif .tiff .bmp .eps .ps .svg .html .htm .tex .tikz .dot "
      ".gv .md .json .jsonl "
      ".csv .tsv .xml .doc .docx .xls .xlsx .pptx .gz .xz .bz2 .zst .zip .cnf .dimacs .wcnf "
      ".qdimacs .qcir .smt2 .opb .lp .mps .aig .aag .bpds ";
  std::vector<std::string_view> names(formats.size());
  std::ranges::transform(formats, names.begin(), &OutputFormat::name);
  if (const auto chosen = arguments.choice("--format", names)) return *chosen;
  const std::string extension = lower_case(
      std::filesystem::path(arguments.text("--output").value_or("")).extension().string());
  std::vector<std::string_view> known;
  for (const OutputFormat& format : formats) {
    if (std::ranges::count(format.extensions, extension) > 0) return static_cast<int>(known.size());
    known.push_back(format.extensions[0]);
  }
  if (extension.empty() ||
      (!strictly && kWellKnown.find(" " + extension + " ") == std::string_view::npos))
    return 0;
  arguments.fail("--output", fmt::format("this command writes no {} file; use {}, or give --format",
                                         extension, fmt::join(known, ", ")));
}

void Output::write(std::string_view text) {
  if (file_) return file_->write(text);
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size())
    throw InputError("cannot write to standard output");
}

}  // namespace bpds::cli
