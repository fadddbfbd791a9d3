#include "report/latex.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>

namespace bpds::report {

std::string escape_latex(std::string_view text) {
  std::string escaped;
  for (const char each : text) {
    if (std::string_view("_&%$#{}").find(each) != std::string_view::npos) {
      escaped += {'\\', each};
    } else if (std::string_view("\\^~").find(each) != std::string_view::npos) {
      escaped += fmt::format("\\symbol{{{}}}", static_cast<int>(each));
    } else {
      escaped += each;
    }
  }
  return escaped;
}

std::string in_math_mode(std::string_view text) {
  const auto is_in_name = [](unsigned char each) { return std::isalnum(each) != 0 || each == '_'; };
  std::string math;
  while (!text.empty()) {
    const auto length =
        static_cast<std::size_t>(std::ranges::find_if_not(text, is_in_name) - text.begin());
    const std::string piece = escape_latex(text.substr(0, std::max<std::size_t>(length, 1)));
    math += length > 1 && std::isdigit(static_cast<unsigned char>(text[0])) == 0
                ? "\\mathit{" + piece + "}"
                : piece;
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return "$" + math + "$";
}

std::string standalone_latex(const std::string& packages, const std::string& body) {
  return fmt::format(R"(% Compile this file alone, or \input it into a document.
\ifdefined\section
  \def\bpdsbegin{{}}\def\bpdsend{{}}
\else
  \def\bpdsbegin{{\documentclass{{article}}{}\pagestyle{{empty}}\begin{{document}}}}
  \def\bpdsend{{\end{{document}}}}
\fi
\bpdsbegin
{}\bpdsend
)",
                     packages, body);
}

}  // namespace bpds::report
