#pragma once

#include <string>
#include <string_view>

namespace bpds {

enum class Colour { kRed = 31, kGreen = 32, kYellow = 33, kCyan = 36 };

/// For standard output. The text stays plain unless that is a terminal and NO_COLOR is not set.
std::string coloured(std::string_view text, Colour colour);

}  // namespace bpds
