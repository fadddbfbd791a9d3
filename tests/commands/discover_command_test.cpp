#include <new>
#include <string>
#include <tuple>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "discover/discover.hpp"
#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("discover reaches the known exponents, with a model and a certificate") {
  const Shell shell;
  for (const auto& [flags, exponent] : {std::pair("-n 1 -q 4", "1/4"),
                                        {"-n 3 -q 2 --adaptive", "2/3"},
                                        {"-n 2 -q 3", "1/2"},
                                        {"-n 4 -q 3 --dimension 1", "2/3"},
                                        {"-n 2 -q 4 --directions 3", "3/7"},
                                        {"-n 3 -q 3 --adaptive --dimension 1 --parts 2", "1/2"},
                                        {"-n 2 -q 3 --decoders xor", "1"},
                                        {"-n 2 -q 5 --decoders and --parts 1", "1/3"},
                                        {"-n 2 -q 2 --decoders three-table", "2/3"}}) {
    const std::string asked = flags;
    CAPTURE(asked);
    const auto found =
        shell("bpds discover --timeout 1h --json -o found.bpds --certificate out " + asked).json();
    CHECK(found["exponent"] == exponent);
    CHECK(found["exhausted"] == true);
    CHECK(found["model"] == shell.read("found.bpds"));
    CHECK(shell("bpds-check out").says(found["theorem"].get<std::string>()));
    CHECK(shell("bpds check found.bpds --for-all k && bpds check found.bpds").status == 0);
  }
}

TEST_CASE("discover says what it has exhausted, and claims nothing when it is stopped") {
  const Shell shell;
  const Run whole = shell("bpds discover -n 4 -q 3 --dimension 1");
  for (const char* words :
       {"exponent 2/3, constant 3", "lower bound: 1/2", "published: 3/4 (Dhamapurkar",
        "this scheme is better", "has no certificate", "param k",
        "exhausted up to 3 parts and 1 direction; more parts than tables give no smaller exponent"})
    CHECK_MESSAGE(whole.says(words), words);
  CHECK(shell("bpds discover -n 2 -q 4 --parts 1 --directions 3")
            .says("up to 1 part and 3 directions; more parts are untried"));
  CHECK(shell("bpds discover -n 2 -q 4 --adaptive --timeout 0.5 --json").json()["exhausted"] ==
        false);
  CHECK(shell("bpds discover -n 2 -q 3 -o - 2>/dev/null | bpds check - --for-all k").status == 0);
  for (const auto& [flags, words] : {std::pair("-n 2", "-q is missing"),
                                     {"-n 8 -q 3", "limit of 7"},
                                     {"-n 2 -q 3 -U 9", "-U"},
                                     {"-n 2 -q 3 -o found.svg", "svg"},
                                     {"-n 2 -q 2 --decoders table:0xe8", "need 3 probes"}}) {
    const Run run = shell(std::string("bpds discover ") + flags);
    CHECK(run.status == 2);
    CHECK_MESSAGE(run.says(words), run.err);
  }
}

TEST_CASE("a checkpoint of discover is gone on from, and refused if it is damaged") {
  const Shell shell;
  const std::string command = "bpds discover -n 2 -q 4 --directions 3 --json --checkpoint kept";
  CHECK(shell(command + " --timeout 0.05").json()["exhausted"] == false);
  CHECK(shell(command + " --timeout 1h").json()["exponent"] == "3/7");
  const Run again = shell(command + " --timeout 1h");
  CHECK(again.json()["exhausted"] == true);
  CHECK(again.err.starts_with("exponent 3/7"));
  const Run damaged = shell("sed -i 's/\\*/./' kept/discover-*.json; " + command);
  CHECK(damaged.status == 2);
  CHECK(damaged.says("kept/discover-"));
}

TEST_CASE("discover keeps its scheme if a file cannot be written") {
  const Shell shell;
  // The pipe escapes the limit on the size of files.
  const auto without_room = [&](const std::string& flags) {
    return shell("set -o pipefail; (trap '' XFSZ; ulimit -f 0; bpds discover -n 2 -q 3 " + flags +
                 ") 2>&1 | cat");
  };
  for (const auto& [flags, words] :
       {std::pair("--checkpoint kept", "not up to date: cannot write kept/"),
        {"-o found.bpds", "cannot write found.bpds"}}) {
    const Run run = without_room(flags);
    CHECK(run.status == 2);
    CHECK_MESSAGE((run.says(words) && run.says("exponent 1/2") && run.says("param k")), run.out);
  }
}

TEST_CASE("discover keeps its scheme if memory runs out") {
  const discover::Discovery discovery = discover::discover(
      {2, 4}, {.on_better = [](const discover::Found&) { throw std::bad_alloc(); }});
  CHECK(discovery.best.has_value());
  CHECK(discovery.reason == "out of memory");
  CHECK_FALSE(discovery.exhausted);
}

TEST_CASE("the jobs of a discovery come to what one run does, and not before all are done") {
  const Shell shell;
  REQUIRE(shell("bpds split --discover -n 2 -q 4 --directions 3 --timeout 0.02 --jobs 3 --out jobs")
              .status == 0);
  const Run early = shell("bpds work jobs/job-0.json >/dev/null; bpds merge jobs --json");
  CHECK(early.json()["exhausted"] == false);
  CHECK(early.json()["missing"].size() == 2);
  // Each run of a job has that little time, and goes on from the last.
  REQUIRE(shell("bpds split --discover -n 2 -q 4 --directions 3 --timeout 0.5 --jobs 3 --out more\n"
                "for round in $(seq 200); do bpds work more/job-*.json --json >log; grep -q partly "
                "log || break; done")
              .status == 0);
  const auto merged = shell("bpds merge more --json -o found.bpds --certificate out").json();
  CHECK(merged["exponent"] == "3/7");
  CHECK(merged["exhausted"] == true);
  CHECK(shell("bpds-check out && bpds check found.bpds").status == 0);
  CHECK(
      shell("bpds split -U 9 -n 2 -s 8 -q 2 --parts 2 --jobs 2 --out no").says("needs --discover"));
}

TEST_CASE("solve, bounds, construct and report know the table of exponents") {
  const Shell shell;
  const std::string source = "proofs/exponents/any/adaptive-n3-q4.bpds";
  CHECK(shell("bpds solve -U 10^9 -n 3 -s 15000 -q 4 --adaptive").says(source));
  CHECK(shell("bpds bounds -U 10^12 -n 3 -q 4 --adaptive").says(source));
  CHECK(shell("bpds construct linear-adaptive -U 10^12 -n 3 -q 4").says(source));
  CHECK(shell("bpds query linear -U 10^12 -q 4 --stored 5,77 77 --json").json()["member"] == true);
  const auto entry = shell("bpds report $SOURCE/proofs/exponents -n 2 -q 4 --json").json();
  CHECK(entry["exponent"] == "3/7");
  CHECK(entry["published"]["exponent"] == "1/2");
  CHECK(shell("mkdir own; cp $SOURCE/models/cube.bpds own; bpds report own -q 2").says("2/3"));
  CHECK(shell("bpds report own -o own.svg").says("holds models"));
  CHECK(shell("cp $SOURCE/models/girth-plane.bpds own; bpds report own").status == 2);
}

}  // namespace bpds::test
