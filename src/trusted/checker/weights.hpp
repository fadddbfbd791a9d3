#pragma once

#include <span>

#include "trusted/checker/query_list.hpp"

namespace bpds::checker {

/// Whether the weights rule of docs/trust/search.md shows that `chosen` cannot be completed from
/// `alive`, which holds at least as many queries as are missing. The problem is normalised.
bool is_too_heavy(const Problem& problem, const QueryList& queries, std::span<const int> chosen,
                  std::span<const int> alive);

}  // namespace bpds::checker
