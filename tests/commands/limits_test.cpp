// Questions at the limits: what is said must be true, and no worse than what is known at once.
#include <string>
#include <tuple>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("a scheme at the limit on U shows only that the largest U is at least that") {
  const Shell shell;
  const Run run = shell("bpds solve -n 1 -s 90 -q 10");
  CHECK(run.status == 3);
  CHECK(run.out.starts_with("unknown: the largest U is at least 2000000000\n"));
  CHECK(shell("bpds solve -n 0 -s 90 -q 10").out.starts_with("there is no largest U"));
  CHECK(shell("bpds solve -U 1e9 -n 1 -q 1 --decoders three-table").says("there is no least s"));

  REQUIRE(shell("cp -r $SOURCE/tests/released/922329c/limit-grid stored").status == 0);
  CHECK(shell("bpds-check stored").status == 1);
  const Run shown = shell("bpds report stored");
  CHECK(shown.out.find("2000000000..") != std::string::npos);
  CHECK(shown.says("running the grid again"));
  CHECK(shell("bpds grid -n 1 -s 90 -q 10 --out stored").says("2000000000.."));
  CHECK(shell("bpds-check stored").status == 0);
}

TEST_CASE("a scheme that is known at once is not lost for the size of its list") {
  const Shell shell;
  for (const auto& [flags, best] : {std::pair("-n 1 -s 90 -q 4", 2'555'190),
                                    {"-n 1 -s 20 -q 20", 1'048'575},
                                    {"-U 1000 -s 30 -q 30", 3},
                                    {"-U 1e9 -n 1 -q 30", 30},
                                    {"-n 5 -s 1e9 -q 1 --disable restriction --timeout 2", 0}}) {
    const std::string asked = flags;
    INFO(asked);
    const auto answer = shell(fmt::format("bpds solve {} --json --certificate out", flags)).json();
    CHECK(answer["lower"] == (best > 0 ? best : 1'000'000'000));
    if (best > 0) CHECK(answer["upper"] == best);
    CHECK(shell("bpds-check out && rm -r out").status == 0);
  }
  for (const char* flags : {"-U 200000 -n 1 -s 200 -q 4", "-U 3000 -n 2 -s 111 -q 5",
                            "-U 5 -n 1 -s 1e9 -q 2 --decoders three-table"}) {
    CHECK_MESSAGE(shell(fmt::format("bpds solve {} --certificate out && bpds-check out && ! grep "
                                    "memories out/scheme.json",
                                    flags))
                          .status == 0,
                  flags);
  }
}

TEST_CASE("a named scheme stores sets, and is rejected with any stronger claim") {
  const Shell shell;
  for (const auto& [flags, stored, from, to] :
       {std::tuple("-U 1000 -n 3 -s 28 -q 28", "5,77,999", "\"probes\": 28", "\"probes\": 27"),
        {"-U 2555190 -n 1 -s 90 -q 4", "999", "2555190", "2555191"},
        {"-U 2555190 -n 1 -s 90 -q 4", "999", "\"capacity\": 1", "\"capacity\": 2"},
        {"-U 2555190 -n 1 -s 90 -q 4", "999", "any", "xor"},
        {"-U 1e8 -n 9 -s 3e8 -q 2 --decoders three-table", "1,999", "300000000", "299999999"},
        {"-U 2555190 -n 1 -s 90 -q 4", "999", "conjunctions", "empty-set"}}) {
    const std::string damage = fmt::format("{}: {}", flags, to);
    INFO(damage);
    REQUIRE(shell(fmt::format("rm -rf out; bpds solve {} --certificate out", flags)).status == 0);
    const auto answers =
        shell(fmt::format("bpds query out --stored {} 998 999 --json", stored)).lines();
    CHECK(answers.at(0)["member"] == false);
    CHECK(answers.at(1)["member"] == true);
    CHECK(
        shell(fmt::format("sed -i 's/{}/{}/' out/scheme.json; bpds-check out", from, to)).status ==
        1);
  }
}

TEST_CASE("--given takes a certificate for every size, or says why it has no use for it") {
  const Shell shell;
  REQUIRE(shell("bpds check cube --for-all k --certificate c").status == 0);
  const std::string given = " -q 2 --adaptive --disable constructions --given c";
  CHECK(shell("bpds solve -U 1e6 -n 2 -s 30000 --certificate out" + given + " && bpds-check out")
            .status == 0);
  CHECK(
      shell("bpds grid -U 1e6 -n 3 -s 30000 --out table" + given + " && bpds-check table").status ==
      0);
  CHECK(shell("bpds solve -U 1e6 -n 3 -s 29000" + given).says("no use for c: it needs s = 30000"));
  CHECK(shell("bpds solve -U 1e6 -n 4 -s 30000" + given).says("no use for c: it is for n = 3"));
}

TEST_CASE("the signals of terminals and of Slurm stop a run as SIGTERM does") {
  const Shell shell;
  const std::string search = "bpds solve -U 17 -n 2 -s 13 -q 2 --adaptive --engine search";
  for (const char* name : {"HUP", "XCPU", "USR1"}) {
    // The first line of -v shows that the run has begun.
    const Run run = shell(fmt::format(
        "rm -f log; {} -v 2>log & until [ -s log ]; do sleep 0.05; done; kill -{} $!; wait $!",
        search, name));
    CHECK_MESSAGE(run.status == 3, name);
    CHECK(run.says("interrupted"));
  }
  CHECK(
      shell("rm log; nohup " + search +
            " -v --timeout 1 2>log & until [ -s log ]; do sleep 0.05; done; kill -HUP $!; wait $!")
          .says("the time limit"));
}

TEST_CASE("a valid model stays valid when its largest n is out of reach, and -v shows the check") {
  const Run run = Shell()(
      "bpds check bit-vector --set U=200,n=1 --largest-n --method plain --timeout 1 -v --json");
  CHECK(run.status == 0);
  CHECK(run.json()["status"] == "valid");
  CHECK_FALSE(run.json().contains("largest_capacity"));
  CHECK(run.says("trying the sets of size 2"));
}

TEST_CASE("a large linear model is refuted by a set of its failing case, and with no walk") {
  const auto report = Shell()(
                          "sed 's/d(x, g + 2)/d(x, 3)/' $SOURCE/models/five-digits.bpds | bpds "
                          "check - --set k=7 --json")
                          .json();
  CHECK(report["status"] == "invalid");
  CHECK(report["method"] == "linear");
  CHECK(report["counterexample"]["set"].size() == 2);
}

}  // namespace bpds::test
