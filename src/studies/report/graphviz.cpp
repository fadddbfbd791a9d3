// Runs Graphviz's dot program.
#include "studies/report/graphviz.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fstream>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <thread>

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/util/platform.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"

namespace bpds::report {
namespace {

/// Waits for a child, and returns its status. There is none if SIGCHLD is ignored, or if a handler
/// of the calling program has taken it.
std::optional<int> status_of(pid_t child, const StopToken& stop) {
  for (int status = 0;; std::this_thread::sleep_for(std::chrono::milliseconds(2))) {
    if (const pid_t ended = waitpid(child, &status, WNOHANG); ended != 0)
      return ended == child ? std::optional(status) : std::nullopt;
    if (stop.requested()) kill(child, SIGKILL);
  }
}

/// Whether an image has the mark with which its format ends.
bool is_whole_image(std::string_view image, const std::string& format) {
  constexpr std::size_t kTailBytes = 16;
  image.remove_prefix(image.size() - std::min(image.size(), kTailBytes));
  const char* mark = format == "svg" ? "</svg>" : format == "pdf" ? "%%EOF" : "IEND";
  return image.find(mark) != std::string_view::npos;
}

}  // namespace

std::string escaped_for_dot(std::string_view text) {
  std::string quoted;
  for (const char each : text) {
    if (each == '"' || each == '\\') quoted += '\\';
    // Graphviz reads HTML entities even in plain labels.
    quoted += each == '&' ? std::string("&amp;") : std::string(1, each);
  }
  return quoted;
}

std::string run_dot(const std::string& graph, const std::string& format, const StopToken& stop) {
  const ScratchFolder folder;
  write_file(folder.path() / "in", graph);
  std::array<std::string, 5> words{"dot", "-T" + format, format == "png" ? "-Gdpi=200" : "-Gdpi=72",
                                   "-o" + (folder.path() / "out").string(),
                                   (folder.path() / "in").string()};
  const std::array<char*, 6> pointers{words[0].data(), words[1].data(), words[2].data(),
                                      words[3].data(), words[4].data(), nullptr};
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, "dot", nullptr, nullptr, pointers.data(), environment_variables());
  if (error == ENOENT)
    throw InputError("this picture needs the dot program, from the package graphviz");
  if (error != 0) fail_to("start", "dot", error);
  const std::optional<int> status = status_of(child, stop);
  stop.throw_if_requested();
  if (status && WIFSIGNALED(*status))
    throw InputError(fmt::format("Graphviz's dot program was ended by a signal: {}",
                                 strsignal(WTERMSIG(*status))));
  std::ostringstream bytes;
  bytes << std::ifstream(folder.path() / "out", std::ios::binary).rdbuf();
  std::string image = bytes.str();
  if (status ? *status != 0 : !is_whole_image(image, format))
    throw InputError(
        "Graphviz's dot program failed to draw the picture. It needs its plugins neato_layout and "
        "pango, which Ubuntu 26.04 packages apart, as libgvplugin-neato-layout8 and "
        "libgvplugin-pango8");
  return image;
}

}  // namespace bpds::report
