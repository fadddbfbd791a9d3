#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/problem.hpp"
#include "core/query.hpp"

namespace bpds::encode {

/// The queries in what a SAT, QBF or SMT solver printed for one of our formulas for `problem`.
/// They are unchecked. Throws InputError, naming `source`, if the text holds no model.
std::vector<Query> decode_model(const Problem& problem, std::string_view text,
                                const std::string& source);

}  // namespace bpds::encode
