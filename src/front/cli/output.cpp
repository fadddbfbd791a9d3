#include "front/cli/output.hpp"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cli {

Flag output_flag() {
  return {"-o,--output", Flag::kValue, "FILE", "Write to this file, not to standard output"};
}

formats::Format read_output_format(const Arguments& arguments,
                                   const std::vector<OutputFormat>& offered, OddExtension odd) {
  constexpr std::string_view kWellKnown =
      " .pdf .png .jpg .jpeg .gif .webp .tif .tiff .bmp .eps .ps .svg .html .htm .tex .tikz .dot "
      ".gv .md .json .jsonl "
      ".csv .tsv .xml .doc .docx .xls .xlsx .pptx .gz .xz .bz2 .zst .zip .cnf .dimacs .wcnf "
      ".qdimacs .qcir .smt2 .opb .lp .mps .aig .aag .bpds ";
  std::vector<std::string_view> names(offered.size());
  std::ranges::transform(offered, names.begin(), &OutputFormat::name);
  if (const auto chosen = arguments.choice("--format", names)) return offered[*chosen].format;
  const std::filesystem::path path = read_output_path(arguments);
  const std::string extension = formats::lower_case(path.extension().string());
  std::vector<std::string_view> known;
  for (const OutputFormat& each : offered) {
    if (formats::format_by_extension(path) == each.format) return each.format;
    known.push_back(formats::usual_extension(each.format));
  }
  if (extension.empty() || (odd == OddExtension::kTakesDefault &&
                            kWellKnown.find(" " + extension + " ") == std::string_view::npos))
    return offered[0].format;
  arguments.fail("--output", fmt::format("this command writes no {} file; use {}, or give --format",
                                         extension, fmt::join(known, ", ")));
}

std::filesystem::path read_output_path(const Arguments& arguments) {
  return arguments.text("--output").value_or("-");
}

}  // namespace bpds::cli
