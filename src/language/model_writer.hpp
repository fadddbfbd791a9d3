#pragma once

#include <string>
#include <vector>

#include "language/model.hpp"
#include "problem/problem.hpp"
#include "problem/query.hpp"

namespace bpds::language {

/// A model with these queries, over one table M. It gives no memories, so it can be edited freely.
std::string model_text(const Problem& claim, const std::vector<Query>& queries);

/// The text of a model, with each hole as a `let` line of its present values, and each parameter as
/// it is set.
std::string filled_text(const Model& model);
/// Those `let` lines alone.
std::vector<std::string> filled_holes(const Model& model);

}  // namespace bpds::language
