#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "trusted/problem/refutation.hpp"

namespace bpds::encode {

/// Receives a formula's text piece by piece.
using TextSink = std::function<void(std::string_view)>;

/// What a formula's answer means, with any premise that it rests on, as one line.
std::string meaning_of(const Formula& formula);

/// The CNF, after comments that say what its variables mean.
void write_dimacs(const Formula& formula, const TextSink& out);

/// There are queries such that, for every set, there is a memory. The size is polynomial in n.
void write_qdimacs(const Formula& formula, const TextSink& out);

}  // namespace bpds::encode
