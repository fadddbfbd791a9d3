#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <string>

#include "cli/command.hpp"
#include "util/watchdog.hpp"

namespace bpds::cli {

/// While it lives, --timeout, --memory, Ctrl-C and SIGTERM request a stop, and a terminal shows
/// the stop token's progress once a second has passed.
class Supervisor {
 public:
  explicit Supervisor(const Arguments& arguments);
  /// With no limit on memory, for work that sets limits on its own parts.
  explicit Supervisor(std::optional<double> seconds);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor();

  [[nodiscard]] const StopToken& stop() const { return stop_; }

  /// Takes the progress line off the terminal, and keeps it off while the result lives.
  [[nodiscard]] std::unique_lock<std::mutex> clear_line();

 private:
  void start();
  void tick();
  void print_remarks();

  StopToken stop_;
  std::optional<Watchdog> watchdog_;
  std::optional<double> seconds_;
  Clock::time_point start_ = Clock::now();
  std::mutex mutex_;
  double next_redraw_ = 1;
  bool line_shown_ = false;
  std::optional<Ticker> ticker_;
};

/// For example "0.04 s" or "3.5 h".
std::string duration_text(double seconds);

}  // namespace bpds::cli
