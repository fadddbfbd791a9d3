#pragma once

#include <functional>
#include <vector>

#include "trusted/encode/cnf.hpp"
#include "trusted/encode/query_template.hpp"
#include "trusted/problem/query.hpp"

namespace bpds::encode {

/// The values of one query's unknowns.
struct Settings {
  /// One for each slot, and -1 for one that has none; or, for a counting class, the chosen bits.
  std::vector<int> addresses;
  /// For `any`: the answer on each outcome. For a truth table: whether each input, and last the
  /// output, is negated.
  std::vector<bool> flags;
  /// For `threshold`: the number of ones that makes the query true.
  int least = 1;
};

/// Throws InputError if an answer depends on a slot that has no address.
Query query_from(const QueryTemplate& shape, const Settings& settings);

/// The queries of a satisfying assignment. Throws InputError as query_from does.
Queries queries_of(const Cnf& cnf, const std::function<bool(Literal)>& value);

}  // namespace bpds::encode
