#include <algorithm>
#include <string>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"
#include "support/util/platform.hpp"
#include "trusted/util/cores.hpp"

namespace bpds::test {
namespace {

/// Starts a script that makes the files of /proc and /sys, with the usual mounts.
constexpr const char* kFakeSystem = R"sh(rm -rf proc sys
    put() { mkdir -p "$(dirname "$1")"; echo -e "$2" >"$1"; }
    mounted() { printf '1 0 0:1 %s %s rw shared:1 - %s none %s\n' "$@" >>proc/self/mountinfo; }
    mkdir -p proc/self; mounted / /sys/fs/cgroup cgroup2 rw
    mounted / /sys/fs/cgroup/memory cgroup rw,memory
    mounted / /sys/fs/cgroup/cpu cgroup rw,cpuacct,cpu
)sh";

}  // namespace

TEST_CASE("the free memory is the least that the machine and each control group leave") {
  const Shell shell;
  const auto free_with = [&](const std::string& files) {
    REQUIRE(shell(std::string(kFakeSystem) +
                  "G=$((1 << 30))\n"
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
  // A container's mount shows only its own group, and another mount may show a stranger's.
  CHECK(free_with(R"(put proc/self/cgroup 4:memory:/docker/own/job
      mounted /docker/own '/sys/my\040groups' cgroup rw,memory
      mounted /docker/other /sys/other cgroup rw,memory
      put 'sys/my groups/job/memory.limit_in_bytes' $((7 * G + G / 2))
      put sys/other/memory.limit_in_bytes $((2 * G)))") == 7);
}

TEST_CASE("the cores are no more than the quota of any control group allows") {
  const Shell shell;
  const auto cores_with = [&](const std::string& files) {
    REQUIRE(shell(kFakeSystem + files).status == 0);
    return available_cores(shell.path(""));
  };
  const std::string job = "put proc/self/cgroup 0::/job/step; put sys/fs/cgroup/job/cpu.max ";
  CHECK(cores_with(job + "'max 100000'") == cores_with(""));
  CHECK(cores_with(job + "'50000 100000'") == 1);
  CHECK(cores_with(job + "'150000 100000'") == std::min(cores_with(""), 2));
  CHECK(cores_with("put proc/self/cgroup 3:cpu,cpuacct:/; at=sys/fs/cgroup/cpu; put "
                   "$at/cpu.cfs_quota_us 1000; put $at/cpu.cfs_period_us 1000") == 1);
}

TEST_CASE("a small stack is no limit, and neither is a large symmetric group") {
  const Shell shell;
  const std::string head = "capacity 2\nprobes 1 adaptive\nuniverse 60000\ntable A[60000]\n";
  shell.write("deep.bpds",
              "universe 1\ncapacity 1\nprobes 1 adaptive\ntable A[1]\ndefine f(i): if i = 0 then 0 "
              "else f(i - 1)\nquery x: A[f(450)]\n");
  shell.write("wide.bpds", head + "query x: A[x]\nquery 1: A[0]\n");
  CHECK(shell("ulimit -s 128; bpds check bit-vector --set U=3000,n=2 --method orbits && bpds check "
              "deep.bpds")
            .status == 0);
  CHECK(shell("bpds check wide.bpds --all-counterexamples --json").json()["kinds"].size() == 1);
}

TEST_CASE("messages name a bad TMPDIR, and give a time as it was typed") {
  const Shell shell;
  for (const std::string command : {"grid -n 1 -s 2 -q 2", "show nine-in-eight -o a.svg",
                                    "solve -U 6 -n 1 -s 3 -q 2 --stream-check"}) {
    const Run run = shell("TMPDIR=/no/where bpds " + command);
    CHECK_MESSAGE((run.status == 2 && run.says("/no/where") && run.says("TMPDIR")), command,
                  run.err);
  }
  CHECK(shell("bpds solve -U 20 -n 2 -s 9 -q 3 --engine cadical --timeout 0.4")
            .says("limit of 0.4 s"));
  CHECK(shell("bpds solve -U 20 -n 2 -s 9 -q 3 --engine cadical --timeout 70ms")
            .says("limit of 0.07 s"));
}

TEST_CASE("two processes share a folder on a file system without flock") {
  const Shell shell;
  const std::string grid =
      "LD_PRELOAD=$(dirname $(which bpds))/libno_flock.so bpds grid -U 3..9 -n 2 -s 3..8 -q 2 "
      "--both --out g";
  const Run both = shell(
      fmt::format("{0} >first & {0} >second && wait $! && cmp first second && bpds-check g", grid));
  CHECK_MESSAGE(both.status == 0, both.err);
  CHECK((both.err.empty() || both.err == "waiting for another process to leave g\n"));
  CHECK(shell("ls g/.lease g/damaged").out.empty());
  // The lease of a killed process is waited for, and then lapses.
  CHECK(shell("touch g/.lease; " + grid + " --total-timeout 0.2").status == 3);
  CHECK(shell(grid).status == 0);
}

TEST_CASE("a run that ends while it waits for a folder names that folder") {
  const Shell shell;
  for (const std::string command : {"solve -U 8 -n 2 -s 7 -q 2 --timeout 0.1 --checkpoint",
                                    "discover -n 2 -q 3 --timeout 0.1 --checkpoint",
                                    "grid -n 1 -s 2 -q 2 --total-timeout 0.1 --out"}) {
    const Run run = shell("mkdir -p held; flock held/.lock bpds " + command + " held");
    CHECK(run.status == 3);
    CHECK_MESSAGE(run.says("ran out while waiting for another process to leave held"), run.err);
  }
}

TEST_CASE("Graphviz is blamed only for its own failures, also if SIGCHLD is ignored") {
  const Shell shell;
  const std::string show = "env --ignore-signal=CHLD bpds show nine-in-eight --element 0 -o a.";
  for (const char* format : {"svg", "pdf", "png"}) CHECK(shell(show + format).status == 0);
  const auto with_dot = [&](const std::string& script, const std::string& command) {
    shell.write("dot", "#!/bin/sh\n" + script + "\n");
    return shell("chmod +x dot; PATH=$PWD:$PATH " + command);
  };
  CHECK(with_dot("echo '<svg>' >${3#-o}; exit 1", show + "svg").says("failed to draw"));
  CHECK(with_dot("kill $$", "bpds show nine-in-eight -o a.svg").says("ended by a signal"));
  CHECK(with_dot("exec sleep 600", show + "svg --timeout 0.2").status == 3);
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
