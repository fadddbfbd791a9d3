#pragma once

#include <string>
#include <string_view>

namespace bpds::report {

/// Any text, such that pdflatex sets it without a package, also in math mode.
std::string escape_latex(std::string_view text);

/// A name or a number, for use within a formula.
std::string name_in_math(std::string_view name);

/// A formula such as "Floor[0, 1]" or "s=4", in math mode.
std::string in_math_mode(std::string_view text);

/// `body`, such that it compiles alone, with `packages`, and can also be input into a document.
std::string standalone_latex(const std::string& packages, const std::string& body);

}  // namespace bpds::report
