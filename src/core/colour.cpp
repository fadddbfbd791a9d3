#include "core/colour.hpp"

#include <array>
#include <cstdlib>
#include <string>
#include <string_view>

#include <fmt/format.h>
#include <unistd.h>

namespace bpds {

std::string coloured(std::string_view text, Colour colour) {
  const auto setting = [](const char* name) {
    const char* value = std::getenv(name);
    return std::string_view(value == nullptr ? "" : value);
  };
  if (isatty(STDOUT_FILENO) == 0 || !setting("NO_COLOR").empty() || setting("TERM") == "dumb")
    return std::string(text);
  return fmt::format("\033[1;{}m{}\033[0m", static_cast<int>(colour), text);
}

std::string coloured(Verdict verdict) {
  return coloured(to_string(verdict), std::array{Colour::kGreen, Colour::kCyan, Colour::kYellow}.at(
                                          static_cast<int>(verdict)));
}

}  // namespace bpds
