#pragma once

#include <functional>

#include "core/budget.hpp"

namespace bpds {

/// Calls `work(0)` to `work(count - 1)`, each on its own thread. The first exception stops
/// `budget`, and is thrown again once all have ended.
void in_parallel(int count, const Budget& budget, const std::function<void(int)>& work);

}  // namespace bpds
