#pragma once

#include <string>
#include <string_view>

#include <fmt/format.h>

namespace bpds {

/// "1 case" or "2 cases". `noun` has a plural with s.
template <typename Number>
std::string counted(Number number, std::string_view noun) {
  return fmt::format("{} {}{}", number, noun, number == 1 ? "" : "s");
}

}  // namespace bpds
