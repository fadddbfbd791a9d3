#include "support/util/watchdog.hpp"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <optional>

#include <fmt/format.h>

#include "support/util/platform.hpp"

namespace bpds {

Watchdog::Watchdog(const StopToken& stop, std::optional<double> seconds,
                   std::optional<std::int64_t> megabytes)
    : ticker_(std::chrono::milliseconds(10),
              [stop, seconds, start = Clock::now(),
               limit = std::min(megabytes.value_or(INT64_MAX),
                                resident_megabytes() + free_megabytes() * 4 / 5)] {
                if (seconds && seconds_since(start) >= *seconds)
                  stop.request(fmt::format("the time limit of {} s ran out", *seconds));
                if (resident_megabytes() > limit)
                  stop.request(fmt::format("the memory limit of {} MB was reached", limit));
              }) {}

}  // namespace bpds
