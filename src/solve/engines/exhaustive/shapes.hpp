#pragma once

#include "trusted/problem/layout.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::exhaustive {

/// About how many distinct queries a normalised problem allows, without listing them.
double estimate_query_count(const Problem& problem);

/// Every query that a normalised problem allows in `layout`, each function once. No tree reads a
/// bit twice on one path, or a bit that its function ignores.
Queries list_queries(const Problem& problem, const Layout& layout, const StopToken& stop);

}  // namespace bpds::exhaustive
