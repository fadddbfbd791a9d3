#pragma once

#include <string>
#include <vector>

#include "problem/problem.hpp"
#include "problem/query.hpp"

namespace bpds::language {

/// A model with these queries, over one table M. It gives no memories, so it can be edited freely.
std::string model_text(const Problem& claim, const std::vector<Query>& queries);

}  // namespace bpds::language
