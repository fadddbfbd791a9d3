#include <algorithm>
#include <filesystem>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"
#include "support/storage/sealed.hpp"

namespace bpds::test {
namespace {

/// The folders that tests/released/record.sh has written.
std::vector<std::filesystem::path> releases() {
  auto folders = visible_entries(BPDS_SOURCE_DIR "/tests/released");
  std::erase_if(folders, [](const auto& folder) { return !std::filesystem::is_directory(folder); });
  REQUIRE(!folders.empty());
  return folders;
}

/// `now` must have every field of `then`, of the same type. Those that state a result must be
/// equal.
void require_kept(const formats::Json& then, const formats::Json& now, const std::string& key) {
  static const std::set<std::string> results{
      "verdict", "valid",    "status",   "checked", "verified", "universe",  "capacity", "space",
      "probes",  "adaptive", "decoders", "lower",   "upper",    "parameter", "outcome",  "member",
      "bits",    "count",    "error",    "missing", "foreign",  "damaged",   "cells",    "omitted"};
  INFO(key, ": ", then.dump(), " became ", now.dump());
  REQUIRE(std::string(then.type_name()) == now.type_name());
  if (then.is_object()) {
    for (const auto& field : then.items()) {
      REQUIRE_MESSAGE(now.contains(field.key()), field.key());
      require_kept(field.value(), now[field.key()], field.key());
    }
  } else if (then.is_array() && !then.empty() && then[0].is_object()) {
    REQUIRE(!now.empty());
    // Trees have no fixed shape.
    if (!then[0].contains("probe")) require_kept(then[0], now[0], key);
  } else if (results.contains(key)) {
    CHECK(then == now);
  }
}

}  // namespace

TEST_CASE("each release's files open, and its commands keep their exit statuses and JSON fields") {
  for (const auto& release : releases()) {
    const Shell shell;
    REQUIRE(shell(fmt::format("cp -r '{}'/. .", release.string())).status == 0);
    std::istringstream transcript(shell.read("transcript.txt"));
    int commands = 0;
    for (std::string command, line;
         std::getline(transcript, command) && std::getline(transcript, line); ++commands) {
      const Run run = shell(command.substr(2));
      INFO(release.filename().string(), command, "\n", run.err);
      CHECK(run.status == std::stoi(line));
      CHECK_FALSE(run.says("starts again"));
      const auto objects = run.lines();
      for (std::size_t index = 0; transcript.peek() == '{' && std::getline(transcript, line);
           ++index) {
        REQUIRE(index < objects.size());
        require_kept(formats::Json::parse(line), objects[index], "");
      }
    }
    CHECK(commands >= 40);
    CHECK(shell("find . -name 'damaged' -o -name 'earlier-*'").out.empty());
  }
}

TEST_CASE("each release's checkpoint is taken up, and not started again") {
  for (const auto& release : releases()) {
    const Shell shell;
    REQUIRE(
        shell(fmt::format("cp -r '{0}/checkpoint' . && bpds solve -U 11 -n 2 -s 9 -q 2 --adaptive "
                          "--engine search --checkpoint checkpoint --certificate out",
                          release.string()))
            .status == 0);
    CHECK(shell(fmt::format("for file in '{}'/checkpoint/*-U11-*.json; do grep '\"finished\":true' "
                            "checkpoint/${{file##*/}} || exit; done",
                            release.string()))
              .status == 0);
  }
}

TEST_CASE("each release's commands, flags and names are still offered") {
  const Shell shell;
  const auto offered = [&](const std::string& script) {
    return shell(fmt::format(R"sh(source {}
        offer() {{ COMP_WORDS=(bpds "$@"); COMP_CWORD=$#; _bpds; for word in "${{COMPREPLY[@]}}"; do echo "$* $word"; done; }}
        for command in $(offer '' | grep -v -e --); do
          offer $command ''; offer $command -; offer $command --format ''
        done
        for flag in --engine --decoders --errors --disable; do offer solve $flag ''; done)sh",
                             script))
        .out;
  };
  shell.write("now", offered("<(bpds --completion)"));
  for (const auto& release : releases()) {
    shell.write("then", offered(fmt::format("'{}/completion.bash'", release.string())));
    CHECK(std::ranges::count(shell.read("then"), '\n') > 300);
    CHECK(shell("grep -vxFf now then").out.empty());
  }
}

TEST_CASE("a client of each release's header builds and runs") {
  for (const auto& release : releases()) {
    const Run run = Shell()("client-" + release.filename().string());
    CHECK_MESSAGE(run.status == 0, run.err);
  }
}

TEST_CASE("finished jobs merge whatever their search order, and only running one needs the order") {
  const Shell shell;
  REQUIRE(shell("cp -r $SOURCE/tests/released/a4acbc4/finished-jobs j").status == 0);
  for (const char* name : {"j/plan.json", "j/job-0.json"}) {
    auto file = formats::Json::parse(shell.read(name));
    file.erase("seal");
    file["work"]["order"]["version"] = 1000;
    storage::Sealed::write(shell.path(name), file["format"], file);
  }
  CHECK(shell("bpds merge j --sat-exit-codes").status == 20);
  CHECK(shell("rm -r j/results/job-0; bpds work j/job-0.json").says("version 1000 is unknown"));
}

}  // namespace bpds::test
