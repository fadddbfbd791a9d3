#pragma once

#include <cstdint>
#include <optional>

#include "trusted/util/stop_token.hpp"
#include "trusted/util/timing.hpp"

namespace bpds {

/// Requests a stop when wall-clock time or this process's resident memory passes a limit.
class Watchdog {
 public:
  /// The process may grow by at most four fifths of what the machine, or its control group, has
  /// free.
  Watchdog(const StopToken& stop, std::optional<double> seconds,
           std::optional<std::int64_t> megabytes);

 private:
  Ticker ticker_;
};

}  // namespace bpds
