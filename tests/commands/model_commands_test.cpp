#include <string>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("the shipped models are valid, and those in failing/ are not") {
  const Shell shell;
  const auto valid = shell("bpds check --json $SOURCE/models/*.bpds").lines();
  CHECK(valid.size() >= 12);
  for (const auto& report : valid) CHECK_MESSAGE(report["valid"] == true, report.dump());
  const auto failing = shell("bpds check --json $SOURCE/models/failing/*.bpds").lines();
  CHECK(failing.size() >= 4);
  for (const auto& report : failing)
    CHECK_MESSAGE(report.contains("counterexample"), report.dump());
  CHECK(shell("bpds check $SOURCE/models/block-tree.bpds --set b=2 --set k=2..3 --set n=1..4")
            .status == 0);
  CHECK(shell("bpds check $SOURCE/models/superblocks.bpds --set U=12,k=1..3,n=2..4").status == 0);
}

TEST_CASE("check names a smallest failing set and a minimal conflict") {
  const Shell shell;
  const Run run = shell("bpds check --json $SOURCE/models/two-probe-blocks.bpds --set n=2..4");
  CHECK(run.status == 1);
  const auto reports = run.lines();
  REQUIRE(reports.size() == 3);
  CHECK(reports[0]["space"] == 27);
  CHECK(reports[1]["valid"] == true);
  CHECK(reports[2]["counterexample"]["set"].size() == 4);
  shell.write("clash.bpds",
              "universe 3\ncapacity 2\nprobes 2 nonadaptive\ntable Mine[2], Spare[2]\n"
              "query x: Mine[x]\nquery 2: Mine[0] and Spare[1]\n");
  const auto clash = shell("bpds check --json clash.bpds").json();
  CHECK(clash["counterexample"]["set"].dump() == "[2]");
  CHECK(clash["counterexample"]["conflict"].dump() == "[0,2]");
  CHECK(clash["unused_bits"].dump() == R"(["Spare[0]"])");
  CHECK(shell("bpds check clash.bpds").says("query 2 must say yes: Mine[0] and Spare[1]"));
}

TEST_CASE("--compare says when its lower bound is not checked") {
  const Shell shell;
  CHECK(shell("bpds check nine-in-eight --compare --engine search")
            .says("not checked: that 7 bits are too few"));
  CHECK(shell("bpds check nine-in-eight --compare --engine search --json")
            .json()["optimum"]["lower_checked"] == false);
}

TEST_CASE("probes are measured, and given memories are checked as given") {
  const Shell shell;
  const Run run = shell(
      "sed s/adaptive/nonadaptive/ $SOURCE/models/two-probe-blocks.bpds > m.bpds; bpds check "
      "m.bpds --json");
  CHECK(run.status == 1);
  CHECK(run.json()["probes"] == 3);
  CHECK(shell("bpds check $SOURCE/models/failing/note-1-4.bpds")
            .says("the memory of {} answers element 0 wrongly"));
  CHECK(shell("grep -v ^store $SOURCE/models/failing/note-1-4.bpds > m.bpds; bpds check m.bpds")
            .status == 0);
  CHECK(shell("bpds check m.bpds --set k=2").says("has no parameter k"));
}

TEST_CASE("a found scheme goes to a model and back to a certificate") {
  const Shell shell;
  REQUIRE(shell("bpds solve -U 9 -n 2 -s 8 -q 2 --adaptive --certificate found && bpds show found "
                "-o found.bpds")
              .status == 0);
  const auto report = shell("bpds check found.bpds --certificate again --compare --json").json();
  CHECK(report["optimum"]["lower"] == 8);
  CHECK(report["optimum"]["upper"] == 8);
  CHECK(shell("bpds-check again").says("an adaptive scheme exists for U = 9, n = 2, s = 8, q = 2"));
  CHECK(shell("sed -i 's/^query 0:.*/query 0: M[0]/' found.bpds; bpds check found.bpds").status ==
        1);
}

TEST_CASE("store and query work on models, certificates and constructions") {
  const Shell shell;
  REQUIRE(shell("bpds construct two-probe-blocks -U 27 --certificate out").status == 0);
  for (const std::string scheme : {"$SOURCE/models/two-probe-blocks.bpds", "out", "out/scheme.json",
                                   "two-probe-blocks -U 2^32"}) {
    const auto answers =
        shell(fmt::format("bpds store {0} 3,4 > bits && bpds query {0} --bits @bits 3..5 --json",
                          scheme))
            .lines();
    REQUIRE(answers.size() == 3);
    CHECK(answers[1]["member"] == true);
    CHECK(answers[2]["member"] == false);
    CHECK(answers[2]["probes"].size() == 2);
  }
  CHECK(shell("bpds query two-probe-blocks -U 27 --stored 3,20 20").out ==
        "stored: {3, 20}\n20: yes\n  T[6] = 1\n  T1[8] = 1\n");
  CHECK(shell("bpds store out 1 2 3").says("the capacity is 2"));
  CHECK(shell("bpds store out 27").says("outside the universe"));
  CHECK(shell("bpds store $SOURCE/models/failing/note-1-4.bpds 0").status == 1);
  CHECK(shell("bpds construct polynomal -U 9").says("did you mean 'polynomial'"));
}

TEST_CASE("names from a model stay text in every picture") {
  const Shell shell;
  shell.write("m.bpds",
              "universe 2\ncapacity 1\nprobes 2 adaptive\ntable node[1], a_b[2]\nquery x: node[0] "
              "and a_b[x]\n");
  CHECK(shell("bpds show m.bpds").says("node[0] is read by 0 1"));
  CHECK(shell("bpds show m.bpds --format dot | dot -Tplain").says("\"node[0]\""));
  CHECK(shell("bpds show m.bpds --format svg").says(">a_b[1]</text>"));
  CHECK(shell("bpds show m.bpds --format tikz --view graph").says("{$\\mathit{a\\_b}[1]$};"));
  CHECK(shell("bpds show bit-vector -U 100000 --format svg").says("the limit is"));
}

}  // namespace bpds::test
