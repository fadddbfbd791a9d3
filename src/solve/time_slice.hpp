#pragma once

#include <chrono>

#include "core/budget.hpp"
#include "core/timing.hpp"

namespace bpds::solve {

/// A part of a budget that also ends after some seconds.
class TimeSlice {
 public:
  TimeSlice(const Budget& whole, double seconds, bool reports)
      : budget_(whole.part(reports)),
        ticker_(std::chrono::milliseconds(10), [this, seconds, start = Clock::now()] {
          if (seconds_since(start) >= seconds) budget_.stop("its slice of time ran out");
        }) {}

  [[nodiscard]] const Budget& budget() const { return budget_; }

 private:
  Budget budget_;
  Ticker ticker_;
};

}  // namespace bpds::solve
