#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "trusted/problem/linear_scheme.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::checker {

/// Bit (form * members + member) says that this member has the query's value of that form.
using Agreements = std::uint64_t;

/// Every way in which some members and a query can agree on the forms of one part, at any size that
/// meets its condition. A key is a pattern of the members: the words of the part's forms, joined.
/// Throws TooLarge past the limits.
std::map<std::string, std::vector<Agreements>> list_patterns(const LinearScheme& scheme, int part,
                                                             int members, const StopToken& stop);

}  // namespace bpds::checker
