#pragma once

#include <vector>

#include "core/budget.hpp"
#include "core/layout.hpp"
#include "core/problem.hpp"
#include "core/query.hpp"

namespace bpds::search {

/// About how many distinct queries a normalised problem allows, without listing them.
double estimate_query_count(const Problem& problem);

/// Every query that a normalised problem allows in `layout`, each function once. No tree reads a
/// bit twice on one path, or a bit that its function ignores.
std::vector<Query> list_queries(const Problem& problem, const Layout& layout, const Budget& budget);

}  // namespace bpds::search
