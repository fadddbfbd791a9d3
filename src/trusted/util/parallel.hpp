#pragma once

#include <functional>

#include "trusted/util/stop_token.hpp"

namespace bpds {

/// Calls `work(0)` to `work(count - 1)`, each on its own thread. The first exception stops
/// `stop`, and is thrown again once all have ended.
void in_parallel(int count, const StopToken& stop, const std::function<void(int)>& work);

}  // namespace bpds
