#pragma once

#include <optional>
#include <string_view>

#include "problem/scheme.hpp"
#include "util/stop_token.hpp"

namespace bpds::deduce {

enum class TrivialScheme { kPrivateBits, kEmptySetOnly, kNumberedSets };

std::optional<TrivialScheme> find_trivial_scheme(const Problem& problem);
std::string_view describe(TrivialScheme kind);
/// With its memories, and not checked yet.
Scheme build_scheme(TrivialScheme kind, const Problem& problem, const StopToken& stop);

}  // namespace bpds::deduce
