#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "core/budget.hpp"

namespace bpds::solvers {

/// The constants of a model: bit-vectors in binary, numbers as fractions, and true or false.
using Z3Model = std::map<std::string, std::string>;

/// Solves SMT-LIB assertions in `logic`. Nothing means unsatisfiable. Throws Undecided otherwise.
std::optional<Z3Model> solve_with_z3(const std::string& assertions, const char* logic,
                                     std::uint32_t seed, const Budget& budget);

std::string z3_version();

}  // namespace bpds::solvers
