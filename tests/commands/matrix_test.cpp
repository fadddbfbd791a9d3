#include <string>
#include <utility>

#include <doctest/doctest.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("a cover-free family goes to a matrix and back") {
  const Shell shell;
  REQUIRE(shell("bpds solve -U 12 -n 2 -s 9 -q 3 --decoders and --certificate out && bpds show out "
                "-o plane.matrix")
              .status == 0);
  const auto report = shell("bpds check plane.matrix -n 2 --json").json();
  CHECK(report["valid"] == true);
  CHECK(report["universe"] == 12);
  CHECK(report["space"] == 9);
  CHECK(shell("bpds check plane.matrix -n 3 --json").json()["counterexample"]["set"].size() == 3);
  CHECK(shell("bpds show - --format matrix <plane.matrix").out == shell.read("plane.matrix"));
  const Run refused = shell("bpds show nine-in-eight.bpds --format matrix");
  CHECK(refused.status == 2);
  CHECK(refused.says("only conjunctions"));
}

TEST_CASE("a matrix is read as people write it, and a slip is never taken for a title") {
  const Shell shell;
  const auto check = [&](const std::string& text, const std::string& flags = "") {
    shell.write("family.txt", text);
    return shell("bpds check family.txt -n 1 " + flags);
  };
  for (const char* text :
       {"1100\n1010\n0110\n0011\n0101",
        "Five pairs of 4 points, 2026\r\n\r\n1100\r\n1010\r\n0110\r\n0011\r\n0101\r\n",
        "5 4\n1 1 0 0\n1 0 1 0\n0 1 1 0 # a remark\n0 0 1 1\n0 1 0 1\n",
        "b0,b1,b2,b3\n1,1,0,0\n1,0,1,0\n0,1,1,0\n0,0,1,1\n0,1,0,1\n,,,\n",
        "[[1.0, 1.0, 0.0, 0.0],\n [1, 0, 1, 0],\n [0, 1, 1, 0],\n [0, 0, 1, 1],\n [0, 1, 0, 1]]\n"})
    CHECK_MESSAGE(check(text).says("exists for U = 5, n = 1, s = 4, q = 2"), text);
  CHECK(check("11000\n10101\n01110\n00011\n", "--transpose")
            .says("exists for U = 5, n = 1, s = 4, q = 2"));
  CHECK(check("11000\n10101\n01110\n00011\n").says("--transpose takes the columns"));
  for (const auto& [text, message] :
       {std::pair("1O10\n1100\n0011\n", "family.txt:1: entry 2 is neither 0 nor 1"),
        {"#N/A,1,1,0,1,1,0\n0,1,1,0,1,0,0\n", "family.txt:1: entry 1"},
        {"title\n1100\n101\n0011\n", "family.txt:3: this row has 3 entries"},
        {"1100\n0011\nthe end\n", "family.txt:3: entry 1"}}) {
    const Run run = check(text);
    CHECK(run.status == 2);
    CHECK_MESSAGE(run.says(message), run.out, run.err);
  }
}

TEST_CASE("a matrix is reported as it was read, and its elements go by their labels") {
  const Shell shell;
  shell.write("pools.csv", "Pools\n,a,b,c\nAnn,1,1,\nBob Lee,,1,1\nEve,1,,1\n");
  const Run run = shell("bpds check pools.csv");
  CHECK(run.status == 1);
  CHECK(run.says("the set {Ann, Bob Lee} has no memory"));
  CHECK(run.says("Eve must say no"));
  const auto report = shell("bpds check pools.csv --json").json();
  CHECK(report["reading"] ==
        "3 rows with labels and 3 columns, with an element for each row; line "
        "2 is the header; blanks are zeros; skipped line 1");
  CHECK(report["counterexample"]["set"] == formats::Json{0, 1});
  CHECK(report["counterexample"]["labels"] == formats::Json::array({"Ann", "Bob Lee"}));
  CHECK(shell("bpds check pools.csv --transpose").says("the set {a, b} has no memory"));
  CHECK(shell("bpds store pools.csv 'Bob Lee'").out == "011\n");
  CHECK(shell("bpds query pools.csv --stored '{Eve}' Ann,2").says("Eve: yes"));
  shell.write("r.csv", ",V1,V2\n1,1,0\n2,1,1\n");
  CHECK(shell("bpds check r.csv -n 1 --json").json()["counterexample"]["labels"][0] == "2");
  CHECK(shell("bpds check r.csv -n 1").says("the set {\"2\"} has no memory"));
}

TEST_CASE("every command that takes a matrix takes its columns and its blocks") {
  const Shell shell;
  shell.write("columns.txt", "1 1 1 0\n1 0 0 1\n0 1 0 1\n0 0 1 0\n");
  shell.write("blocks.txt", "{1, 2}\n{1, 3}\n{1, 4}\n{2, 3}\n");
  for (const std::string matrix : {"columns.txt --transpose -n 1", "blocks.txt --blocks -n 1"}) {
    CHECK(shell("bpds check " + matrix).says("exists for U = 4, n = 1, s = 4, q = 2"));
    CHECK(shell("bpds show --format matrix " + matrix).out.ends_with("\n1100\n1010\n1001\n0110\n"));
    const Run stored = shell("bpds store " + matrix + " 3");
    CHECK(stored.out == "0110\n");
    CHECK(stored.says("is read as 4 "));
    CHECK(shell("bpds query " + matrix + " --bits 1001 2").says("2: yes"));
  }
  for (const std::string command : {"check", "store", "show"}) {
    CHECK(shell("bpds " + command + " blocks.txt").says("add --blocks"));
    const Run refused = shell("bpds " + command + " cube.bpds --blocks");
    CHECK(refused.status == 2);
    CHECK(refused.says("--blocks: this applies to a matrix"));
  }
}

TEST_CASE("a missing model or matrix is named, whatever flags it has") {
  const Shell shell;
  for (const std::string words : {"absent --set k=3", "absent.txt -n 2", "absent.csv --transpose",
                                  "absent.bpds --blocks", "absent --for-all k"}) {
    const Run run = shell("bpds check " + words);
    CHECK(run.status == 2);
    CHECK_MESSAGE(run.says("absent"), run.err);
    CHECK_FALSE(run.says("this applies to"));
  }
}

}  // namespace bpds::test
