#pragma once

#include <string>

#include "support/formats/output_file.hpp"
#include "trusted/problem/linear_scheme.hpp"

namespace bpds::report {

/// The theorem of a checked linear scheme with its proof by cases, as text or as LaTeX that
/// compiles alone and through \input.
std::string case_analysis(const LinearScheme& scheme, formats::Format format);

}  // namespace bpds::report
