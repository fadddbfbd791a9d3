#include "trusted/util/progress_line.hpp"

#include <cstdio>
#include <functional>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace bpds {
namespace {

constexpr double kRedrawSeconds = 0.25;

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

std::unique_lock<std::mutex> ProgressLine::clear() {
  std::unique_lock lock(mutex_);
  if (std::exchange(is_shown_, false)) std::fputs("\r\033[K", stderr);
  return lock;
}

void ProgressLine::update(const std::function<std::vector<std::string>()>& news) {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock) return;
  for (const std::string& line : news ? news() : std::vector<std::string>())
    std::fprintf(stderr, "%s%s\n", std::exchange(is_shown_, false) ? "\r\033[K" : "", line.c_str());
  const double elapsed = seconds_since(start_);
  if (elapsed < next_redraw_ || isatty(STDERR_FILENO) == 0) return;
  next_redraw_ = elapsed + kRedrawSeconds;
  const Progress::Snapshot progress = stop_.progress().snapshot();
  std::string line = fmt::format("[{}] {}", duration_text(elapsed), progress.stage);
  if (progress.done && *progress.done < 1) {
    line += fmt::format(
        ": {:.1f}%, about {} left", 100 * *progress.done,
        duration_text(progress.seconds_left > 0
                          ? progress.seconds_left
                          : progress.stage_seconds * (1 - *progress.done) / *progress.done));
  } else if (progress.seconds_left > 0) {
    line += fmt::format(": about {} or more left", duration_text(progress.seconds_left));
  }
  std::fprintf(stderr, "\r%s\033[K", line.substr(0, terminal_width() - 1).c_str());
  is_shown_ = true;
}

}  // namespace bpds
