#pragma once

#include <chrono>
#include <string>

#include "trusted/util/stop_token.hpp"
#include "trusted/util/timing.hpp"

namespace bpds {

/// A child of a stop token that also requests a stop after some seconds.
class TimeSlice {
 public:
  TimeSlice(const StopToken& whole, double seconds,
            const std::string& reason = "its slice of time ran out")
      : stop_(whole.child()),
        ticker_(std::chrono::milliseconds(10), [this, seconds, reason, start = Clock::now()] {
          if (seconds_since(start) >= seconds) stop_.request(reason);
        }) {}

  [[nodiscard]] const StopToken& stop() const { return stop_; }

 private:
  StopToken stop_;
  Ticker ticker_;
};

}  // namespace bpds
