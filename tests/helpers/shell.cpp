#include "helpers/shell.hpp"

#include <array>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/backends/sat_solver.hpp"
#include "support/util/platform.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::test {

std::vector<formats::Json> Run::lines() const {
  std::vector<formats::Json> objects;
  std::istringstream text(out);
  for (std::string line; std::getline(text, line);) objects.push_back(formats::Json::parse(line));
  return objects;
}

Run Shell::operator()(const std::string& command) const {
  const ScratchFolder streams;
  std::string script =
      fmt::format("cd '{}'; export PATH='{}':$PATH SOURCE='{}'; exec </dev/null >'{}' 2>'{}'\n{}",
                  folder_.path().string(), BPDS_BINARY_DIR, BPDS_SOURCE_DIR,
                  (streams.path() / "out").string(), (streams.path() / "err").string(), command);
  std::string program = "bash";
  std::string flag = "-c";
  const std::array<char*, 4> words{program.data(), flag.data(), script.data(), nullptr};
  const auto start = Clock::now();
  pid_t child = 0;
  int status = 0;
  rusage usage{};
  if (posix_spawnp(&child, words[0], nullptr, nullptr, words.data(), environment_variables()) !=
          0 ||
      wait4(child, &status, 0, &usage) < 0) {
    throw std::runtime_error("cannot run bash");
  }
  const auto seconds_of = [](timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
  };
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          read_bytes(streams.path() / "out"),
          read_bytes(streams.path() / "err"),
          seconds_since(start),
          seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
          static_cast<double>(usage.ru_maxrss) / 1024};
}

std::string Shell::read(const std::string& name) const { return read_bytes(path(name)); }

std::string read_bytes(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

std::vector<engines::Engine> sat_engines() {
  std::vector found{engines::Engine::kCadical};
  if (backends::cryptominisat_version()) found.push_back(engines::Engine::kCms);
  return found;
}

std::string second_sat_engine() { return std::string(engines::info(sat_engines().back()).name); }

std::string flags_for(const Problem& problem) {
  return fmt::format("-U {} -n {} -s {} -q {}{} --decoders {}", problem.universe, problem.capacity,
                     problem.space, problem.probes, problem.adaptive ? " --adaptive" : "",
                     to_string(problem.decoders));
}

}  // namespace bpds::test
