#pragma once

#include <span>

#include "trusted/encode/query_template.hpp"

namespace bpds::encode {

/// `idle-slots`: a slot has an address exactly if the answer depends on what it reads.
void empty_idle_slots(const QueryTemplate& shape, const QueryVariables& query, Circuit& circuit);

/// `tree-order`: the queries, their probes and the bits' names are in a standard order.
void order_trees(const QueryTemplate& shape, std::span<const QueryVariables> queries,
                 Circuit& circuit);

}  // namespace bpds::encode
