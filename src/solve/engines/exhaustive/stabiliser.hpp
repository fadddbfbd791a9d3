#pragma once

#include <span>
#include <vector>

#include "solve/engines/exhaustive/candidates.hpp"

namespace bpds::exhaustive {

/// Generators of the relabellings that map the set `queries` onto itself and keep each address in
/// its table. They flip bits only if `flips`. The result is empty if only the identity does.
/// With `is_brief`, the unread bits of a table need at most three generators, and no time of
/// nauty's. With `keeps_last`, the last bit stays where it is.
std::vector<Relabelling> stabiliser_of(std::span<const Word> queries, const Candidates& candidates,
                                       const Decoders& decoders, bool flips, bool is_brief,
                                       bool keeps_last);

/// A relabelling that gives the same set of queries for all schemes that are images of each other.
/// It uses every symmetry of the class, and pays no heed to tables.
Relabelling canonical_relabelling(std::span<const Word> queries, const Candidates& candidates,
                                  const Decoders& decoders);

}  // namespace bpds::exhaustive
