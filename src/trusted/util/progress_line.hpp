#pragma once

#include <functional>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "trusted/util/stop_token.hpp"
#include "trusted/util/timing.hpp"

namespace bpds {

/// Shows a stop token's progress on standard error, if that is a terminal, once a second has
/// passed.
class ProgressLine {
 public:
  explicit ProgressLine(StopToken stop) : stop_(std::move(stop)) {}

  /// To be called many times a second, from any thread. The lines that `news` gives, if it is
  /// asked, are printed above the progress.
  void update(const std::function<std::vector<std::string>()>& news = {});
  /// Takes the line off the terminal, and keeps it off while the result lives.
  [[nodiscard]] std::unique_lock<std::mutex> clear();

 private:
  StopToken stop_;
  Clock::time_point start_ = Clock::now();
  std::mutex mutex_;
  double next_redraw_ = 1;
  bool is_shown_ = false;
};

/// For example "0.04 s" or "3.5 h".
std::string duration_text(double seconds);

}  // namespace bpds
