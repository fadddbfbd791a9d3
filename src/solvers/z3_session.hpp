#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "core/budget.hpp"

namespace bpds::solvers {

struct Z3Question {
  /// SMT-LIB declarations and assertions.
  std::string assertions;
  const char* logic;
  std::uint32_t seed = 0;
  /// A real constant to make as small as possible, if any.
  const char* minimised = nullptr;
};

/// The constants of a model: bit-vectors in binary, numbers as fractions, and true or false.
using Z3Model = std::map<std::string, std::string>;

/// Nothing means unsatisfiable. Throws Undecided if Z3 gives up or the budget ends.
std::optional<Z3Model> ask_z3(const Z3Question& question, const Budget& budget);

std::string z3_version();

}  // namespace bpds::solvers
