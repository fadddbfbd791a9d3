#pragma once

#include <string>
#include <vector>

#include "schemes/language/model.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"

namespace bpds::language {

/// A model with these queries, over one table M. It gives no memories, so it can be edited freely.
/// Its capacity is the claim's, or else the expression `capacity`.
std::string model_text(const Problem& claim, const Queries& queries,
                       const std::string& capacity = {});

/// The text of a model, with each hole as a `let` line of its present values, and each parameter as
/// it is set.
std::string filled_text(const Model& model);
/// Those `let` lines alone.
std::vector<std::string> filled_holes(const Model& model);

}  // namespace bpds::language
