#include <string>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "support/shell.hpp"
#include "util/platform.hpp"

namespace bpds::test {

TEST_CASE("the free memory is the least that the machine and each control group leave") {
  const Shell shell;
  const auto free_with = [&](const std::string& files) {
    REQUIRE(
        shell("rm -rf proc sys; put() { mkdir -p $(dirname $1); echo -e $2 >$1; }; G=$((1 << 30))\n"
              "put proc/meminfo \"MemTotal: 1 kB\\nMemAvailable: $((100 << 20)) kB\"\n" +
              files)
            .status == 0);
    return free_megabytes(shell.path("")) / 1024;
  };
  CHECK(free_with("") == 100);
  CHECK(free_with(R"(put proc/self/cgroup '5:cpu:/other\n4:memory:/slurm/job/step\n0::/'
      job=sys/fs/cgroup/memory/slurm/job
      put $job/step/memory.limit_in_bytes 9223372036854771712
      put $job/memory.limit_in_bytes $((40 * G)); put $job/memory.usage_in_bytes $((10 * G)))") ==
        30);
  CHECK(free_with(R"sh(put proc/self/cgroup 0::/job/step
      job=sys/fs/cgroup/job
      put $job/step/memory.max max
      put $job/memory.max $((40 * G)); put $job/memory.current $((35 * G))
      put $job/memory.stat "anon 5\nactive_file $((2 * G))\ninactive_file $((13 * G))")sh") == 20);
}

TEST_CASE("two processes share a folder on a file system without flock") {
  const Shell shell;
  const std::string grid =
      "LD_PRELOAD=$(dirname $(which bpds))/libno_flock.so bpds grid -U 3..9 -n 2 -s 3..8 -q 2 "
      "--both --out g";
  const Run both = shell(
      fmt::format("{0} >first & {0} >second && wait $! && cmp first second && bpds-check g", grid));
  CHECK_MESSAGE((both.status == 0 && both.err.empty()), both.err);
  CHECK(shell("ls g/.lease g/damaged").out.empty());
  // The lease of a killed process is waited for, and then lapses.
  CHECK(shell("touch g/.lease; " + grid + " --total-timeout 0.2").status == 3);
  CHECK(shell(grid).status == 0);
}

TEST_CASE("Ctrl-C ends the search for the least error, wherever Z3 is") {
  for (const char* delay : {"0.3", "0.45", "0.6", "0.75", "0.9"}) {
    const Run run =
        Shell()(fmt::format("timeout -k 20 --preserve-status -s INT {} bpds solve -U 14 -n 2 -s 12 "
                            "-q 1 --error min --json",
                            delay));
    CHECK(run.status == 3);
    CHECK_MESSAGE(run.says("interrupted"), run.out);
  }
}

TEST_CASE(
    "without root, ./run takes the libraries and the build that are there, and fails with 2") {
  const Shell shell;
  REQUIRE(shell(R"(cp $SOURCE/run .; mkdir bin
      fake() { printf '#!/bin/sh\n%s\n' "$2" >bin/$1; chmod +x bin/$1; }
      for tool in bash dirname readlink mkdir nproc flock tail cp touch; do ln -s $(which $tool) bin; done
      fake id 'echo 1000'; fake dpkg-query 'exit 1'; fake sudo 'exit 1'; fake bpds 'echo ran'
      fake cmake 'test "$CMAKE_PREFIX_PATH" = /conda && touch build/Makefile && cp bin/bpds build')")
              .status == 0);
  const std::string run = "PATH=$PWD/bin CMAKE_PREFIX_PATH= ./run solve";
  const Run refused = shell("CONDA_PREFIX= " + run);
  CHECK(refused.status == 2);
  CHECK(refused.says("sudo refused"));
  CHECK(shell("CONDA_PREFIX=/conda " + run).out == "ran\n");
  CHECK(shell("rm bin/cmake; " + run).out == "ran\n");
}

}  // namespace bpds::test
