#pragma once

#include <mutex>
#include <string>
#include <utility>

#include "trusted/util/stop_token.hpp"
#include "trusted/util/timing.hpp"

namespace bpds {

/// Prints a stop token's remarks on standard error. On a terminal it also shows the progress, once
/// a second has passed.
class ProgressLine {
 public:
  explicit ProgressLine(StopToken stop) : stop_(std::move(stop)) {}

  /// To be called many times a second, from any thread.
  void update();
  /// Takes the line off the terminal, and keeps it off while the result lives.
  [[nodiscard]] std::unique_lock<std::mutex> clear();

 private:
  void print_remarks();

  StopToken stop_;
  Clock::time_point start_ = Clock::now();
  std::mutex mutex_;
  double next_redraw_ = 1;
  bool is_shown_ = false;
};

/// For example "0.04 s" or "3.5 h".
std::string duration_text(double seconds);

}  // namespace bpds
