#pragma once

#include <cstdint>
#include <functional>

#include "check/byte_stream.hpp"
#include "problem/problem.hpp"
#include "util/stop_token.hpp"

namespace bpds::check {

/// The steps of a record that start at these bytes.
struct ByteRange {
  std::int64_t from = 0;
  std::int64_t to = INT64_MAX;
  /// Called now and then, with the offset up to which the range is verified.
  std::function<void(std::int64_t)> reached = {};
};

/// Returns only if `record` shows that `problem` has no scheme, and otherwise throws
/// InvalidEvidence. With `skip_pinning`, the caller has established that no scheme has a query that
/// pins a bit. Only the steps in `range` are verified, each in the state that the whole replay has
/// there. So a record is valid when ranges that cover it all pass.
void check_search(const Problem& problem, bool skip_pinning, ByteStream& record,
                  const StopToken& stop, const ByteRange& range = {});

}  // namespace bpds::check
