#pragma once

#include <string>

#include "support/formats/output_file.hpp"
#include "trusted/problem/lower_bound.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::report {

/// The theorem of a checked lower bound with its proof, as text, or as LaTeX with a picture of each
/// obstruction. That compiles alone and through \input.
std::string lower_bound_proof(const LowerBound& bound, formats::Format format,
                              const StopToken& stop);

}  // namespace bpds::report
