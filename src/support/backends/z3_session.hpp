#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "trusted/util/stop_token.hpp"

namespace bpds::backends {

struct Z3Question {
  /// SMT-LIB declarations and assertions.
  std::string assertions;
  const char* logic;
  std::uint32_t seed = 0;
  /// A real constant to make as small as possible, if any.
  const char* minimised = nullptr;
};

/// The constants of an assignment: bit-vectors in binary, numbers as fractions, and true or false.
using Z3Assignment = std::map<std::string, std::string>;

/// Nothing means unsatisfiable. Throws Undecided if Z3 gives up or a stop is requested.
std::optional<Z3Assignment> ask_z3(const Z3Question& question, const StopToken& stop);

std::string z3_version();

}  // namespace bpds::backends
