#pragma once

#include <string>

#include "trusted/problem/linear_scheme.hpp"

namespace bpds::formats {

/// x, y, z, u and so on.
std::string coordinate_name(int number);

/// Such as "x - 2y". Each coordinate is followed by `suffix`, and each coefficient by `times`.
std::string form_text(const LinearScheme& scheme, int form, const std::string& suffix,
                      const std::string& times);

}  // namespace bpds::formats
