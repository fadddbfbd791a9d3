#pragma once

#include "check/byte_stream.hpp"
#include "core/budget.hpp"
#include "core/problem.hpp"

namespace bpds::check {

/// Returns only if `record` shows that `problem` has no scheme, and otherwise throws
/// InvalidEvidence. With `skip_pinning`, the caller has established that no scheme has a query that
/// pins a bit.
void check_search(const Problem& problem, bool skip_pinning, ByteStream& record,
                  const Budget& budget);

}  // namespace bpds::check
