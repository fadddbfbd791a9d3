#pragma once

#include <string>
#include <vector>

#include "core/problem.hpp"
#include "core/query.hpp"

namespace bpds::language {

/// A model with these queries, over one table M. It gives no memories, so it can be edited freely.
std::string model_text(const Problem& claim, const std::vector<Query>& queries);

}  // namespace bpds::language
