#pragma once

#include <optional>
#include <string>

#include "trusted/problem/named_scheme.hpp"
#include "trusted/problem/scheme.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::deduce {

/// The bit vector, one query for the empty set, or the numbered sets.
std::optional<NamedScheme> find_trivial_scheme(const Problem& problem);

std::string describe(const NamedScheme& scheme);

/// Whether all sets can be given memories and be checked within about a second. Past that, a scheme
/// that needs no list is preferred.
bool is_quick_to_list(const Problem& problem);

/// With its queries and memories, and not checked yet. Nothing if that would not be quick.
std::optional<Scheme> listed(const NamedScheme& scheme, const StopToken& stop);

}  // namespace bpds::deduce
