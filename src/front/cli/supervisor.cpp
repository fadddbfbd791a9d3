#include "front/cli/supervisor.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <ctime>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "support/util/journal.hpp"
#include "support/util/platform.hpp"
#include "trusted/util/console.hpp"

namespace bpds::cli {
namespace {

constexpr double kPatienceSeconds = 3600;

std::atomic<bool> interrupted = false;

/// Terminals send SIGHUP, and Slurm sends SIGXCPU or SIGUSR1 before a job's time is up.
void handle_signals(void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGXCPU, SIGUSR1}) {
    struct sigaction earlier {};
    sigaction(signal, nullptr, &earlier);
    // A run under nohup is meant to outlast its terminal.
    if (signal != SIGHUP || earlier.sa_handler != SIG_IGN) sigaction(signal, &action, nullptr);
  }
}

}  // namespace

Supervisor::Supervisor(const Arguments& arguments)
    : journal_(std::make_shared<Journal>(arguments.has("--verbose"))),
      watchdog_(std::in_place, stop_, arguments.seconds("--timeout"),
                arguments.megabytes("--memory")),
      patience_(std::min(kPatienceSeconds,
                         2 * arguments.seconds("--timeout").value_or(kPatienceSeconds))) {
  start();
}

Supervisor::Supervisor(const Arguments& arguments, std::optional<double> seconds)
    : journal_(std::make_shared<Journal>(arguments.has("--verbose"))), seconds_(seconds) {
  start();
}

void Supervisor::trace_statistics() const {
  journal_->trace(fmt::format("{:<12}{:>7}{:>7}{:>10}", "statistics", "tasks", "turns", "seconds"));
  for (const auto& [kind, cost] : journal_->costs())
    journal_->trace(
        fmt::format("{:<12}{:>7}{:>7}{:>10.2f}", kind, cost.tasks, cost.turns, cost.seconds));
  journal_->trace(fmt::format("{:.2f} s of CPU time in all, and {} MB at the end",
                              static_cast<double>(std::clock()) / CLOCKS_PER_SEC,
                              resident_megabytes()));
}

void Supervisor::trace_stages() {
  // A task that takes turns begins its stage anew with each.
  stop_.progress().listen(
      [journal = journal_, seen = std::set<std::string>()](const std::string& stage) mutable {
        if (seen.insert(stage).second) journal->trace(stage);
      });
}

void Supervisor::start() {
  handle_signals([](int /*signal*/) { interrupted = true; });
  ticker_.emplace(std::chrono::milliseconds(10), [this] { tick(); });
}

Supervisor::~Supervisor() {
  ticker_.reset();
  handle_signals(SIG_DFL);
  trace_statistics();
  clear_line().unlock();
}

std::unique_lock<std::mutex> Supervisor::clear_line() {
  std::unique_lock cleared = line_.clear();
  for (const std::string& line : journal_->take_remarks()) print_to(stderr, "{}\n", line);
  return cleared;
}

void Supervisor::warn_if_hopeless() {
  const Progress::Snapshot progress = stop_.progress().snapshot();
  if (!patience_ || progress.seconds_left <= *patience_ || !warned_.insert(progress.stage).second)
    return;
  journal_->remark(fmt::format(
      "{} would take about {} or more, unless it meets a scheme or a smaller problem helps; "
      "--checkpoint keeps its place, and 'bpds split' shares it out",
      progress.stage, duration_text(progress.seconds_left)));
}

void Supervisor::tick() {
  if (interrupted && !stop_.requested()) {
    stop_.request("interrupted");
  }
  const double elapsed = seconds_since(start_);
  if (seconds_ && elapsed >= *seconds_)
    stop_.request(fmt::format("the time limit of {} s ran out", *seconds_));
  warn_if_hopeless();
  line_.update([&] { return journal_->take_remarks(); });
}

}  // namespace bpds::cli
