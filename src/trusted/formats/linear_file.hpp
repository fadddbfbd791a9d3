#pragma once

#include "trusted/formats/json.hpp"
#include "trusted/problem/linear_scheme.hpp"

/// The scheme.json of a linear scheme, as docs/guide/linear.md defines it.
namespace bpds::formats {

inline constexpr const char* kLinearFormat = "bpds-linear-scheme";

/// In the result, every number that names a part, a form or a table is in range, each coordinate
/// is in one part, and every kind has the right length and letters. Throws InputError.
LinearScheme read_linear_scheme(const Field& root);

Json claim_json(const LargeProblem& claim);

}  // namespace bpds::formats
