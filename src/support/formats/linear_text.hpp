#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "trusted/problem/linear_scheme.hpp"

namespace bpds::formats {

/// x, y, z, u and so on.
std::string coordinate_name(int number);

/// Such as "x - 2y". Each coefficient is followed by `times`.
std::string sum_text(const std::vector<Int>& coefficients,
                     const std::function<std::string(std::size_t axis)>& name_of,
                     const std::string& times);

/// The same for a form. Each coordinate is followed by `suffix`.
std::string form_text(const LinearScheme& scheme, int form, const std::string& suffix,
                      const std::string& times);

}  // namespace bpds::formats
