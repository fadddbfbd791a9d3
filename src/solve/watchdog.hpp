#pragma once

#include <cstdint>
#include <optional>

#include "core/budget.hpp"
#include "core/timing.hpp"

namespace bpds::solve {

/// Stops a budget when wall-clock time or this process's resident memory passes a limit.
class Watchdog {
 public:
  /// The process may grow by at most four fifths of what the machine, or its control group, has
  /// free.
  Watchdog(const Budget& budget, std::optional<double> seconds,
           std::optional<std::int64_t> megabytes);

 private:
  Ticker ticker_;
};

}  // namespace bpds::solve
