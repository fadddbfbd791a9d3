#pragma once

#include <optional>
#include <string_view>

#include "problem/refutation.hpp"
#include "problem/scheme.hpp"
#include "util/stop_token.hpp"

/// The cases that need no engine. docs/model.md has the arguments.
namespace bpds::deduce {

enum class Shortcut { kCounting, kNoQuery, kPrivateBits, kEmptySetOnly, kNumberedSets };

std::optional<Shortcut> find_shortcut(const Problem& problem);
Verdict verdict_of(Shortcut shortcut);
std::string_view describe(Shortcut shortcut);

/// For a shortcut whose verdict is exists. The scheme is not checked yet.
Scheme build_scheme(Shortcut shortcut, const Problem& problem, const StopToken& stop);
/// For a shortcut whose verdict is impossible.
RefutationStep refutation_step(Shortcut shortcut, const Problem& problem);

}  // namespace bpds::deduce
