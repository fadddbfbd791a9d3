#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "solve/engines/table.hpp"
#include "support/util/writing.hpp"
#include "trusted/formats/json.hpp"
#include "trusted/util/files.hpp"

namespace bpds::test {

struct Run {
  int status = 0;
  std::string out;
  std::string err;
  double seconds = 0;
  /// Of the command and its children, together.
  double cpu_seconds = 0;
  /// Of the largest process.
  double peak_megabytes = 0;

  /// The first line of the output, and all lines, as JSON.
  [[nodiscard]] formats::Json json() const { return lines().at(0); }
  [[nodiscard]] std::vector<formats::Json> lines() const;
  [[nodiscard]] bool says(std::string_view text) const {
    return (out + err).find(text) != std::string::npos;
  }
};

/// An empty folder in which commands run as a user would type them, with the built programs on the
/// PATH and the source tree in $SOURCE.
class Shell {
 public:
  Run operator()(const std::string& command) const;

  [[nodiscard]] std::filesystem::path path(const std::string& name) const {
    return folder_.path() / name;
  }
  [[nodiscard]] std::string read(const std::string& name) const;
  void write(const std::string& name, std::string_view bytes) const {
    write_file(path(name), bytes);
  }

 private:
  ScratchFolder folder_;
};

std::string read_bytes(const std::filesystem::path& path);

/// CaDiCaL, and CryptoMiniSat if this build has it.
std::vector<engines::Engine> sat_engines();
/// The engine `cms`, or in a build without it, `cadical` once more.
std::string second_sat_engine();

/// The flags that ask `solve` for `problem`.
std::string flags_for(const Problem& problem);

}  // namespace bpds::test
