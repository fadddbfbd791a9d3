#include <array>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE(
    "the least errors of one-probe schemes are the known ones, with or without symmetry breaking") {
  const Shell shell;
  const std::vector<std::array<const char*, 3>> known{{"-U 3 -n 1 -s 2", "both", "1/3"},
                                                      {"-U 3 -n 1 -s 2", "false-positives", "1/2"},
                                                      {"-U 3 -n 1 -s 2", "false-negatives", "1"},
                                                      {"-U 4 -n 2 -s 3", "both", "1/2"},
                                                      {"-U 4 -n 2 -s 3", "false-positives", "1"},
                                                      {"-U 4 -n 2 -s 3", "false-negatives", "1"},
                                                      {"-U 2 -n 2 -s 2", "both", "0"},
                                                      {"-U 1 -n 1 -s 0", "both", "1/2"},
                                                      {"-U 0 -n 0 -s 0", "both", "0"}};
  for (const auto& [sizes, kind, error] : known) {
    const std::string command = fmt::format(
        "bpds solve {} -q 1 --error min --errors {} --json --certificate out", sizes, kind);
    INFO(command);
    const auto answer = shell(command).json();
    CHECK(answer["lower"] == error);
    CHECK(answer["upper"] == error);
    CHECK(shell("bpds-check out --json").json()["error"] == error);
    if (sizes[3] != '4')
      CHECK(shell(command + " --disable empty-zeros,double-lex").json()["lower"] == error);
  }
}

TEST_CASE("a randomized impossibility says that it rests on Z3, and exports its formula") {
  const Shell shell;
  const Run run = shell("bpds solve -U 3 -n 1 -s 2 -q 1 --error 0.33 --json --certificate out");
  CHECK(run.json()["verdict"] == "impossible");
  CHECK(run.json()["checked"] == false);
  CHECK(run.says("rests on Z3 alone"));
  CHECK(shell("z3 out/formula.smt2").out == "unsat\n");
  CHECK(shell("bpds-check out").status == 2);
  CHECK(shell("bpds solve -U 3 -n 1 -s 2 -q 2 --error 1/3").says("one probe only"));
  CHECK(
      shell("bpds solve -U 3 -n 1 -s 2 -q 1 --error 4/3").says("--error: expected a probability"));
}

TEST_CASE("a corrupted randomized scheme is rejected") {
  const Shell shell;
  REQUIRE(shell("bpds solve -U 3 -n 1 -s 2 -q 1 --error 1/3 --certificate out").status == 0);
  const auto original = formats::Json::parse(shell.read("out/scheme.json"));
  const std::vector<std::pair<std::string, formats::Json>> changes{
      {"/error", "333333333333333333333/1000000000000000000000"},
      {"/errors", "false-positives"},
      {"/errors", "false-negatives"},
      {"/queries/0/0/weight", "1/1000"},
      {"/probes", 0},
      {"/capacity", 2},
      {"/memories/1/bits", "00"}};
  for (const auto& change : changes) {
    auto scheme = original;
    scheme[formats::Json::json_pointer(change.first)] = change.second;
    shell.write("changed.json", scheme.dump());
    CHECK_MESSAGE(shell("bpds-check changed.json").status == 1, change.first);
  }
  CHECK(shell("bpds query out --stored 1 1 --json").json()["chance_of_yes"] == "2/3");
}

TEST_CASE("check finds the exact worst error of a randomized model, with its set and element") {
  const Shell shell;
  // Each stored line meets another line in at most one of its five points.
  shell.write("lines.bpds",
              "param n = 1\nuniverse [5, 5]\ncapacity n\nprobes 1 nonadaptive\n"
              "error n/5 false-positives\ntable Point[5, 5]\nquery (a, b):\n  random at in 0..4\n"
              "  Point[at, (a * at + b) % 5]\n");
  const auto lines = shell("bpds check lines.bpds --set n=1..3 --json").lines();
  for (int capacity = 1; capacity <= 3; ++capacity) {
    CHECK(lines.at(capacity - 1)["error"] == fmt::format("{}/5", capacity));
    CHECK(lines.at(capacity - 1)["worst"]["set"].size() == capacity);
  }
  // Elements 0 and 1 share two of their three bits, so one of them errs on at least one.
  const std::string model =
      "universe 2\ncapacity 1\nprobes 1 nonadaptive\ntable M[4]\nquery x:\n  random i in 0..2\n  "
      "M[x + i]\n";
  for (const auto& [claim, error, status] :
       {std::tuple("1/3", "1/3", 0), {"1/4 both", "1/3", 1}, {"2/3 false-positives", "2/3", 0}}) {
    shell.write("m.bpds", model + "error " + claim);
    const Run run = shell("bpds check m.bpds --json");
    CHECK(run.status == status);
    CHECK(run.json()["error"] == error);
  }
  shell.write("m.bpds", model);
  CHECK(shell("bpds check m.bpds").says("m.bpds:6:10: a randomized model needs"));
}

}  // namespace bpds::test
