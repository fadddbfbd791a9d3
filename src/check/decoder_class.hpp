#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/decoders.hpp"
#include "core/query.hpp"

namespace bpds::check {

/// A function of k inputs as its 2^k values. Input j is bit j of the position.
using Values = std::vector<bool>;

/// The functions of exactly `inputs` inputs in a class other than `any` and `three-table`.
std::set<Values> class_members(const Decoders& decoders, int inputs);

/// Why `queries` are not all in the class, if they are not.
std::optional<std::string> class_violation(const Decoders& decoders,
                                           const std::vector<Query>& queries);

}  // namespace bpds::check
