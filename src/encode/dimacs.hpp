#pragma once

#include <functional>
#include <string_view>

#include "problem/problem.hpp"
#include "problem/switches.hpp"

namespace bpds::encode {

/// Receives a formula's text piece by piece.
using TextSink = std::function<void(std::string_view)>;

/// The CNF, after comments that say what its variables mean.
void write_dimacs(const Problem& problem, const Switches& switches, const TextSink& out);

/// There are queries such that, for every set, there is a memory. The size is polynomial in n.
void write_qdimacs(const Problem& problem, const Switches& switches, const TextSink& out);

}  // namespace bpds::encode
