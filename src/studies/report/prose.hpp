#pragma once

#include <cstddef>
#include <string>

#include "studies/report/latex.hpp"

namespace bpds::report {

/// What the writers of proofs share. Their text and their LaTeX have the same sentences, and differ
/// in how formulas and lists are marked.
class Prose {
 protected:
  explicit Prose(bool is_latex) : is_latex_(is_latex) {}

  [[nodiscard]] std::string math(const std::string& formula) const {
    return is_latex_ ? "$" + formula + "$" : formula;
  }
  [[nodiscard]] std::string heading(const std::string& words) const {
    return is_latex_ ? "\\noindent\\textbf{" + words + "}" : words;
  }
  [[nodiscard]] std::string name(const std::string& plain) const {
    return is_latex_ ? name_in_math(plain) : plain;
  }

  void paragraph(const std::string& words) { text_ += wrapped(words, "") + "\n\n"; }

  /// Each line but the first starts with `indent`.
  static std::string wrapped(std::string words, const std::string& indent) {
    constexpr std::size_t kWidth = 100;
    for (std::size_t start = 0; words.size() - start > kWidth;) {
      const std::size_t space = words.rfind(' ', start + kWidth);
      if (space == std::string::npos || space < start + indent.size()) break;
      words.replace(space, 1, "\n" + indent);
      start = space + 1;
    }
    return words;
  }

  bool is_latex_;
  std::string text_;
};

}  // namespace bpds::report
