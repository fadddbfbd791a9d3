#include "studies/report/latex.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <map>
#include <utility>

#include <fmt/format.h>

namespace bpds::report {
namespace {

/// The first character of UTF-8 text, and its length. A stray byte counts as U+FFFD.
std::pair<char32_t, std::size_t> first_character(std::string_view text) {
  constexpr std::pair<char32_t, std::size_t> kStray{0xFFFD, 1};
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) return {lead, 1};
  if (length == 1 || length > std::min<std::size_t>(text.size(), 4)) return kStray;
  char32_t code = lead & (0x7FU >> length);
  for (const char each : text.substr(1, length - 1)) {
    if ((each & 0xC0) != 0x80) return kStray;
    code = code << 6 | (each & 0x3F);
  }
  return {code, length};
}

/// It works in text and in math mode, with no package. What those cannot set is given by its code.
std::string latex_character(char32_t code, std::string_view bytes) {
  static const std::map<char32_t, std::string> specials{{'\\', "\\ensuremath{\\backslash}"},
                                                        {'^', "\\mbox{\\textasciicircum}"},
                                                        {'~', "\\mbox{\\textasciitilde}"},
                                                        {'"', "\\texttt{\\symbol{34}}"},
                                                        {'`', "\\mbox{`}"}};
  constexpr std::array kGreek{"\\alpha",   "\\beta", "\\gamma",    "\\delta", "\\epsilon",
                              "\\zeta",    "\\eta",  "\\theta",    "\\iota",  "\\kappa",
                              "\\lambda",  "\\mu",   "\\nu",       "\\xi",    "o",
                              "\\pi",      "\\rho",  "\\varsigma", "\\sigma", "\\tau",
                              "\\upsilon", "\\phi",  "\\chi",      "\\psi",   "\\omega"};
  const auto is_in = [&](std::u32string_view list) { return std::ranges::count(list, code) > 0; };
  if (specials.contains(code)) return specials.at(code);
  if (is_in(U"_&%$#{}")) return fmt::format("\\{}", bytes);
  if (is_in(U"<>|")) return fmt::format("\\ensuremath{{{}}}", bytes);
  if (code >= ' ' && code <= '~') return std::string(bytes);
  if (code >= U'α' && code <= U'ω')
    return fmt::format("\\ensuremath{{{}}}", kGreek.at(code - U'α'));
  if (code >= U'À' && code <= U'ÿ' && !is_in(U"ÐÞðþ")) return fmt::format("\\mbox{{{}}}", bytes);
  return fmt::format("\\mbox{{[U+{:04X}]}}", static_cast<unsigned>(code));
}

}  // namespace

std::string escape_latex(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    // Two hyphens would be set as a dash.
    escaped += text.starts_with("--") ? "-{}" : latex_character(code, text.substr(0, length));
    text.remove_prefix(length);
  }
  return escaped;
}

std::string name_in_math(std::string_view name) {
  const bool is_word = name.size() > 1 && std::isdigit(static_cast<unsigned char>(name[0])) == 0;
  return is_word ? "\\mathit{" + escape_latex(name) + "}" : escape_latex(name);
}

std::string in_math_mode(std::string_view text) {
  const auto is_in_name = [](unsigned char each) {
    return std::isalnum(each) != 0 || each == '_' || each >= 0x80;
  };
  std::string math;
  while (!text.empty()) {
    const std::size_t length =
        std::max<std::size_t>(std::ranges::find_if_not(text, is_in_name) - text.begin(), 1);
    math += name_in_math(text.substr(0, length));
    text.remove_prefix(length);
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
