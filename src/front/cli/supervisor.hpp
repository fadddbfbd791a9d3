#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <string>

#include "front/cli/command.hpp"
#include "front/cli/shared_flags.hpp"
#include "support/util/journal.hpp"
#include "support/util/watchdog.hpp"
#include "trusted/util/progress_line.hpp"

namespace bpds::cli {

/// While it lives, --timeout, --memory, Ctrl-C and other signals request a stop, and a terminal
/// shows the stop token's progress once a second has passed. Under -v it ends with statistics.
class Supervisor {
 public:
  explicit Supervisor(const Arguments& arguments);
  /// With no limit on memory, for work that sets limits on its own parts.
  Supervisor(const Arguments& arguments, std::optional<double> seconds);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor();

  [[nodiscard]] const StopToken& stop() const { return stop_; }

  /// Under -v, for work that has no tasks to trace.
  void trace_stages();
  /// Takes the progress line off the terminal, and keeps it off while the result lives.
  [[nodiscard]] std::unique_lock<std::mutex> clear_line();

 private:
  void start();
  void trace_statistics() const;
  void tick();
  void warn_if_hopeless();

  std::shared_ptr<Journal> journal_;
  StopToken stop_{journal_};
  std::optional<Watchdog> watchdog_;
  std::optional<double> seconds_;
  Clock::time_point start_ = Clock::now();
  /// A stage that is expected to take longer than this gets one warning.
  std::optional<double> patience_;
  std::set<std::string> warned_;
  ProgressLine line_{stop_};
  std::optional<Ticker> ticker_;
};

/// Runs `work` on the options of `arguments`, and has the terminal clean when it returns.
template <typename Work>
auto supervised(const Arguments& arguments, Work work) {
  const Supervisor supervisor(arguments);
  return work(read_options(arguments, supervisor.stop()));
}

}  // namespace bpds::cli
