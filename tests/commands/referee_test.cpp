#include <algorithm>
#include <array>
#include <random>
#include <string>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"

namespace bpds::test {
namespace {

const std::string kRowsAndColumns =
    "param k = 3\nuniverse [k, k]\ncapacity 2\nprobes 2 nonadaptive\ntable Row[k], Column[k]\n"
    "query (x, y): Row[x] and Column[y]\n";

/// Checks the shipped storing algorithm after an edit.
Run check_edited(const Shell& shell, const std::string& edit, const std::string& flags = "") {
  return shell(
      fmt::format("sed '{}' $SOURCE/models/two-probe-storing.bpds >m.bpds && bpds check m.bpds {}",
                  edit, flags));
}

}  // namespace

TEST_CASE("a conflict is found among too many sets, and a model that has none stays unknown") {
  const Shell shell;
  const auto found = shell("bpds check drafts/girth-affine-plane --timeout 200 --json").json();
  REQUIRE(found["status"] == "invalid");
  CHECK(found["method"] == "conflicts");
  CHECK(found["counterexample"]["set"].size() == 5);
  CHECK(found["counterexample"]["is_smallest"] == (found["sizes_done"] == 4));

  const Run valid = shell("bpds check drafts/girth-eight --set n=6 --timeout 1");
  CHECK(valid.status == 3);
  CHECK(valid.says("unknown"));
}

TEST_CASE("a storing algorithm is checked at one size and for all, and store and query use it") {
  const Shell shell;
  CHECK(shell("bpds check two-probe-storing --set b=1..4").status == 0);
  const Run proved = shell("bpds check two-probe-storing --for-all b --certificate out");
  CHECK(proved.status == 0);
  CHECK(proved.says("the storing algorithm covers every set"));
  CHECK(shell("bpds-check out").says("an adaptive scheme exists for U = a c d, n = 2"));
  // Block 0 points to T0, and all others to T1. No search would set so many bits.
  CHECK(shell("bpds store two-probe-storing 1,2").out == "011111111011000000000000000\n");
  CHECK(shell("bpds query two-probe-storing --stored 1,2 26").says("T[8] = 1"));
}

TEST_CASE("a wrong storing algorithm is shown by its set, its case and its query") {
  const Shell shell;
  const std::string slip = "s| and i != y / b||";
  const Run wrong = check_edited(shell, slip);
  CHECK(wrong.status == 1);
  CHECK(wrong.says("the case on line 12 stores {0, 3} wrongly: query 3 reads T[1] = 1"));
  CHECK(wrong.says("the storing algorithm is at fault"));
  CHECK(check_edited(shell, slip, "--for-all b").says("b = 2 is the least that fails"));
  // The slip shows only if the members are taken in decreasing order.
  CHECK(check_edited(shell, "s|and i != y / b|and (i != y / b or x > y)|").says("stores {3, 0}"));
  for (const char* flags : {"", "--for-all b"}) {
    CHECK(check_edited(shell, "s|^store S:|store S if all x in S: all y in S: x = y:|", flags)
              .says("no case of the storing algorithm covers the set {0, "));
  }
  shell.write("square.bpds", kRowsAndColumns +
                                 "store S:\n  Row[i]: any (x, y) in S: i = x\n"
                                 "  Column[j]: any (x, y) in S: j = y\n");
  CHECK(shell("bpds check square.bpds").says("so the queries are at fault"));
}

TEST_CASE("for all sizes, a random storing algorithm gets the verdict of the small sizes") {
  std::mt19937 random(35);
  const Shell shell;
  const auto any_of = [&](const std::vector<std::string>& texts) {
    return texts[random() % 3 != 0 ? 0 : random() % texts.size()];
  };
  std::array<int, 2> verdicts{};
  for (int trial = 0; trial < 25; ++trial) {
    const std::string condition = any_of({"a = d", "a = d and b != e", "a = d or b = e", "c = f"});
    const std::string first = any_of({"not (i = a and (j = b or j = e))", "j != b and j != e",
                                      "i = a and j != b and j != e", "j != b"});
    const std::string second = any_of({"j = b and l = c or j = e and l = f", "l = c or l = f"});
    shell.write("m.bpds",
                fmt::format("param k = 2\nuniverse [k, k, k]\ncapacity 2\nprobes 2 adaptive\n"
                            "table T[k, k], T0[k, k], T1[k, k]\n"
                            "query (x, y, z): if T[x, y] then T1[x, z] else T0[y, z]\n"
                            "store {{(a, b, c), (d, e, f)}} if {}:\n  T[i, j]: {}\n  T0[j, l]: {}\n"
                            "store S:\n  T[i, j]: any (x, y, z) in S: i = x and j = y\n"
                            "  T1[i, l]: any (x, y, z) in S: i = x and l = z\n",
                            condition, first, second));
    INFO(shell.read("m.bpds"));
    // Two members and a query differ in at most three values of a digit.
    const int status = shell("bpds check m.bpds --set k=3 --method plain").status;
    REQUIRE(shell("bpds check m.bpds --for-all k").status == status);
    ++verdicts.at(status);
  }
  CHECK(std::ranges::min(verdicts) >= 4);
}

TEST_CASE("mistakes in a storing algorithm's text name their place") {
  const Shell shell;
  for (const auto& [text, error] :
       {std::pair("store S:\n  Row[i, j]: true", "8:3: Row takes 1 index"),
        {"store S:\n  Row[i]: true\n  Row[j]: true", "9:3: this case already gives Row"},
        {"store S:\n  Rows[i]: true", "8:3: expected a table"},
        {"store {(a, b), (a, c)}:", "7:17: the name a is already in use"},
        {"store S:\n  Row[i]: Column[i]", "8:11: "}}) {
    shell.write("m.bpds", kRowsAndColumns + text + "\n");
    const Run run = shell("bpds check m.bpds");
    CHECK_MESSAGE((run.status == 2 && run.says(error)), run.out, run.err);
  }
}

TEST_CASE("a linear model fails for the agreements and from the sizes that it names") {
  const Shell shell;
  shell.write("square.bpds", kRowsAndColumns);
  const auto square = shell("bpds check square.bpds --json").json()["counterexample"];
  CHECK(square["agreements"] == formats::Json::array({"nothing agrees"}));
  CHECK(square["from_sizes"]["k"] == 2);
  CHECK(shell("bpds check square.bpds --set k=1").status == 0);

  const Run slip = check_edited(shell, "s| and i != y / b||");
  CHECK(slip.says("u1 = u2 and v1 != v2"));
  CHECK(slip.says("u for x / b^2, v for x / b % b"));
  CHECK(shell("bpds check cube --set n=4,k=3").says("it fails at every size with k >= 3"));
  // A digit of a fixed size need not have room for every pattern.
  CHECK(shell("sed 's/k, k/k, 2/; s/Column.k./Column[2]/' square.bpds >m.bpds; bpds check m.bpds")
            .says("2 members can fail only if"));
  CHECK_FALSE(shell("bpds check girth-plane --set n=5 --json").says("agreements"));
}

TEST_CASE("a printed proof is a storing algorithm that check confirms, and not after damage") {
  const Shell shell;
  REQUIRE(shell("bpds check linear/three-sevenths --for-all k --certificate out").status == 0);
  const Run shown = shell("bpds show out");
  CHECK(shown.says("all four bits are equal"));
  CHECK(shown.says("bpds check proof.bpds --for-all a,b,c,d"));
  CHECK(std::ranges::count(shown.out, '\n') <= 40);
  REQUIRE(shell("bpds show out -o proof.bpds").status == 0);
  CHECK(shell("bpds check proof.bpds --for-all a,b,c,d").says("the storing algorithm covers"));
  CHECK(shell("bpds check proof.bpds --set a=3,b=2,c=2,d=2 --method plain").status == 0);
  CHECK(shell("head -n -1 proof.bpds >cut.bpds; bpds check cut.bpds --for-all a,b,c,d").status !=
        0);
}

}  // namespace bpds::test
