#pragma once

#include <string>

#include "support/formats/output_file.hpp"
#include "trusted/problem/linear_scheme.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::report {

/// The theorem of a checked linear scheme with its proof by cases, as text or as LaTeX that
/// compiles alone and through \input. Or the same as a model with a storing algorithm, for which it
/// throws TooLarge if the cases are too many.
std::string case_analysis(const LinearScheme& scheme, formats::Format format,
                          const StopToken& stop);

}  // namespace bpds::report
