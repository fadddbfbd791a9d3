#include "cli/supervisor.hpp"

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>
#include <utility>

#include <fmt/core.h>
#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace bpds::cli {
namespace {

constexpr double kRedrawSeconds = 0.25;

std::atomic<bool> interrupted = false;

void handle_signals(void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

std::string duration_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.{}f} s", seconds, seconds < 10 ? 2 : 0);
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return seconds < 200'000 ? fmt::format("{:.1f} h", seconds / 3600)
                           : fmt::format("{:.3g} days", seconds / 86400);
}

Supervisor::Supervisor(const Arguments& arguments)
    : watchdog_(std::in_place, stop_, arguments.seconds("--timeout"),
                arguments.megabytes("--memory")) {
  start();
}

Supervisor::Supervisor(std::optional<double> seconds) : seconds_(seconds) { start(); }

void Supervisor::start() {
  handle_signals([](int /*signal*/) { interrupted = true; });
  ticker_.emplace(std::chrono::milliseconds(10), [this] { tick(); });
}

Supervisor::~Supervisor() {
  ticker_.reset();
  handle_signals(SIG_DFL);
  clear_line().unlock();
}

std::unique_lock<std::mutex> Supervisor::clear_line() {
  std::unique_lock lock(mutex_);
  if (std::exchange(line_shown_, false)) std::fputs("\r\033[K", stderr);
  print_remarks();
  return lock;
}

void Supervisor::print_remarks() {
  for (const std::string& line : stop_.take_remarks())
    std::fprintf(stderr, "%s%s\n", std::exchange(line_shown_, false) ? "\r\033[K" : "",
                 line.c_str());
}

void Supervisor::tick() {
  if (interrupted && !stop_.requested()) {
    stop_.request("interrupted");
  }
  const double elapsed = seconds_since(start_);
  if (seconds_ && elapsed >= *seconds_)
    stop_.request(fmt::format("the time limit of {} s ran out", *seconds_));
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (lock) print_remarks();
  if (!lock || elapsed < next_redraw_ || isatty(STDERR_FILENO) == 0) return;
  next_redraw_ = elapsed + kRedrawSeconds;
  const StopToken::Progress progress = stop_.progress();
  std::string line = fmt::format("[{}] {}", duration_text(elapsed), progress.stage);
  if (progress.done && *progress.done < 1) {
    line +=
        fmt::format(": {:.1f}%, about {} left", 100 * *progress.done,
                    duration_text(progress.stage_seconds * (1 - *progress.done) / *progress.done));
  }
  std::fprintf(stderr, "\r%s\033[K", line.substr(0, terminal_width() - 1).c_str());
  line_shown_ = true;
}

}  // namespace bpds::cli
