#pragma once

#include "solve/engines/engine.hpp"
#include "solve/engines/exhaustive/search_range.hpp"
#include "trusted/formats/json.hpp"

/// The order of the search, as jobs and checkpoints store it. Positions mean something else in each
/// order, so a change that moves them gets a new version. All that is kept of order 1 is here: it
/// is the search without the degree rule, whose only chain is diagonal_chain.
namespace bpds::exhaustive {

inline constexpr int kOrderVersion = 2;

/// What the order depends on, beside the problem.
formats::Json order_json(const Switches& switches);
Switches read_order(const formats::Field& field);
Position read_position(const formats::Field& field);

/// Whether a plan leaves out its steps, as those of order 1 do.
inline bool is_first_order(const Switches& switches) { return !switches.degree; }
/// The switches of `options`, less a rule that its checkpoint of `problem` was begun without.
Switches switches_to_resume(const Problem& problem, const EngineOptions& options);

}  // namespace bpds::exhaustive
