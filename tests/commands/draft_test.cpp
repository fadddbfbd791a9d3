#include <string>
#include <utility>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"
#include "support/util/integers.hpp"

namespace bpds::test {
namespace {

constexpr const char* kCubeDraft = R"(param k = 3
param n = 3
param slip = -1
universe [k, k, k]
capacity n
probes 2 adaptive
table Floor[k, k], Front[k, k], Flank[k, k]
define level(z): if z = slip then 0 else z
query (x, y, z): if Floor[x, y] then Flank[y, level(z)] else Front[x, level(z)]
)";

}  // namespace

TEST_CASE("a large model is checked by its orbits, and a stopped check says which sizes are done") {
  const Shell shell;
  const auto valid = shell("bpds check cube --set k=12 --json --largest-n").json();
  CHECK(valid["valid"] == true);
  CHECK(valid["method"] == "orbits");
  CHECK(valid["largest_capacity"] == 3);
  CHECK(shell("bpds check cube --set k=7,n=40 --json").json()["counterexample"]["set"].size() == 4);
  CHECK(shell("bpds check bit-vector --set U=50000,n=9 --json").json()["method"] == "locality");
  const Run stopped = shell("bpds check cube --set k=9 --method plain --timeout 1");
  CHECK(stopped.status == 3);
  CHECK(stopped.says("all sets up to size"));
  CHECK(shell("bpds check cube --method orbits --certificate out").status == 2);
}

TEST_CASE("counterexamples come in coordinates, with their reason and their kinds") {
  const Shell shell;
  shell.write("cube.bpds", kCubeDraft);
  const auto report =
      shell("bpds check cube.bpds --set n=4 --json --all-counterexamples --largest-n").json();
  CHECK(report["counterexample"]["set"].dump() == "[0,4,10,15]");
  CHECK(report["counterexample"]["coordinates"].dump() == "[[0,0,0],[0,1,1],[1,0,1],[1,2,0]]");
  CHECK(report["counterexample"]["chain"].back().get<std::string>().find("and it cannot") !=
        std::string::npos);
  CHECK(report["kinds_complete"] == true);
  CHECK(report["kinds"].size() > 1);
  CHECK(report["largest_capacity"] == 3);
  CHECK(shell("bpds query cube.bpds --stored '(0,1,2),(2, 2, 2)' '(0,1,2)' 4")
            .says("stored: {(0, 1, 2), (2, 2, 2)}\n(0, 1, 2): yes"));
  CHECK(shell("bpds store cube.bpds '(0,1,3)'").says("outside the universe [3, 3, 3]"));
}

TEST_CASE("--for-all proves families, and cvc5 agrees with each script") {
  const Shell shell;
  shell.write("cube.bpds", kCubeDraft);
  for (const auto& [arguments, space] : std::vector<std::pair<std::string, std::string>>{
           {"cube.bpds --for-all k", "3 k^2"},
           {"$SOURCE/models/cube.bpds --for-all k=3..", "3 k^2"},
           {"two-probe-blocks --for-all b", "3 b^2"},
           {"bit-vector --for-all U=0..", "U"}}) {
    const auto report = shell("bpds check --json --smt f.smt2 " + arguments).json();
    CHECK_MESSAGE(report["space_formula"] == space, report.dump());
    CHECK(shell("cvc5 f.smt2").out == "unsat\n");
  }
  shell.write("box.bpds",
              "param a = 2\nparam b = 2\nuniverse a * b\ncapacity 1\nprobes 2 nonadaptive\ntable "
              "Row[a], Column[b]\nquery x: Row[x / b] and Column[x % b]\n");
  CHECK(shell("bpds check box.bpds --for-all a,b=2..").says("U = a b, n = 1, s = a + b, q = 2"));
  CHECK(shell("bpds check cube.bpds --for-all k --set n=4 --smt f.smt2")
            .says("k = 3 is the least that fails"));
  CHECK(shell("cvc5 f.smt2").out == "sat\n");
}

TEST_CASE("--for-all finds the least failing value, also where it is too large to meet by chance") {
  const Shell shell;
  shell.write("cube.bpds", kCubeDraft);
  const Run late = shell("bpds check cube.bpds --for-all k --set slip=13 --json");
  CHECK(late.status == 1);
  CHECK(late.json()["parameters"]["k"] == 14);
  CHECK(late.json()["is_least"] == true);
  const auto with_query = [&](const std::string& query) {
    shell.write(
        "m.bpds",
        "param k = 1\nuniverse k\ncapacity 2\nprobes 2 nonadaptive\ntable T[k], V[40]\nquery x: " +
            query + "\n");
    return shell("bpds check m.bpds --for-all k --timeout 20");
  };
  CHECK(with_query("T[x] and V[x]").says("k = 41 is the least"));
  CHECK(with_query("T[x] and V[0] and (x < 30 or V[1])").says("k = 31 is the least"));
  CHECK(with_query("T[x] and V[0] and (x < 30 or V[1])").status == 1);
  for (const auto& [query, why] :
       {std::pair("T[x] xor (x > 0 and T[x - 1])", "too cautious for this model"),
        {"T[x] and next_prime(x) > 0", "m.bpds:6:19: 'next_prime' is covered only"}}) {
    const Run unknown = with_query(query);
    CHECK(unknown.status == 3);
    CHECK_MESSAGE(unknown.says(why), unknown.out);
  }
  CHECK(shell("timeout 60 bpds check girth-cage --for-all k --timeout 1").says("the time limit"));
  for (const char* mistake : {"--for-all z", "--for-all k=2..6", "--for-all k --set k=2",
                              "--for-all k=-1..", "--smt f", "--for-all k --largest-n"})
    CHECK_MESSAGE(shell(std::string("bpds check cube.bpds ") + mistake).status == 2, mistake);
}

TEST_CASE(
    "--for-all does not stall on nested conditions, and declares a logic that has its division") {
  const Shell shell;
  shell.write(
      "m.bpds",
      "param k = 2\nuniverse [k, 2]\ncapacity 1\nprobes 1 nonadaptive\ntable A[2], B[2 * k]\n"
      "query (x, y): if k % 10 != 0 then B[2 * x + y] else A[y]\nquery 0: A[0]\n");
  CHECK(shell("bpds check m.bpds --for-all k --smt f.smt2").says("k = 10 is the least"));
  CHECK(shell("grep -c -e '(mod ' -e '(set-logic QF_NIA)' f.smt2; cvc5 --strict-parsing f.smt2")
            .out == "2\nsat\n");
}

TEST_CASE("a query that cannot run makes its scheme invalid, and a likely xor gets a note") {
  const Shell shell;
  const auto checked = [&](const std::string& query) {
    shell.write("m.bpds",
                "universe 4\ncapacity 1\nprobes 1 nonadaptive\ntable A[4]\nquery x: " + query);
    return shell("bpds check m.bpds --json");
  };
  for (const char* query : {"A[x + 1]", "A[x + 0 / (x - 3)]"}) {
    const Run run = checked(query);
    CHECK_MESSAGE((run.status == 1 && run.json()["element"] == 3), query);
  }
  CHECK(checked("if x = 3 then 2 else A[x]").status == 2);
  for (const char* query :
       {"A[x ^ 1]", "A[(x ^ (x / 2)) % 4]", "A[x ^ 3]", "A[1 ^ x]", "let y = x ^ 1 in A[y]"})
    CHECK_MESSAGE(checked(query).says("'^' is a power here; xor"), query);
  CHECK(shell("bpds show m.bpds").err.starts_with("note: m.bpds:5:20: '^'"));
  CHECK(checked("A[x ^ 1]").status == 0);
  for (const char* query : {"A[x ** 1]", "A[x ^ 3 % 4]", "A[2 ^ (x / 2)]"})
    CHECK_FALSE_MESSAGE(checked(query).says("note"), query);
}

TEST_CASE("the verdict's line fits a screen") {
  const Shell shell;
  shell.write(
      "m.bpds",
      "universe [3, 3, 3, 9, 9]\ncapacity 3\nprobes 4 nonadaptive\ntable H[3, 3, 3], A[3, 9], B[3, "
      "9], C[3, 9]\n"
      "query (a, b, c, x, y): (H[a, b, c] + A[a, x] + B[b, y] + C[c, (x + y) % 9]) % 4 = 0\n");
  const Run run = shell("bpds check m.bpds");
  CHECK(run.status == 1);
  CHECK(run.out.find('\n') <= 120);
}

TEST_CASE("a limit of ours never counts as a failure of a family or a filling") {
  const Shell shell;
  const std::string head = "capacity 1\nprobes 1 adaptive\nparam k = 2\nuniverse k\ntable A[k]\n";
  shell.write("huge.bpds", head + "query x: A[(x + k^25) % k]\n");
  CHECK(shell("bpds check huge.bpds --for-all k").status == 0);
  shell.write("holes.bpds", head + "hole a in 2..3\nquery x: A[(x + a^70) % k]\n");
  CHECK(shell("bpds complete holes.bpds").status == 3);
  shell.write("reads.bpds", head + "hole a in 2..3\nlet c = a + A[0]\nquery x: A[x]\n");
  CHECK(shell("bpds complete reads.bpds").status == 2);
  shell.write("cube.bpds", kCubeDraft);
  CHECK(shell("bpds check cube.bpds --for-all k=0.. && bpds check cube --for-all k=0..").status ==
        0);
}

TEST_CASE("complete writes a model that passes the check, or leaves the file alone") {
  const Shell shell;
  shell("cp $SOURCE/models/drafts/shifts.bpds draft.bpds");
  REQUIRE(shell("bpds complete draft.bpds -o done.bpds && bpds check done.bpds").status == 0);
  CHECK(shell("bpds complete draft.bpds --set n=1").says("param n = 1\n"));
  CHECK(shell("bpds check draft.bpds").says("draft.bpds:8:6: second is a hole"));
  CHECK(shell("bpds complete draft.bpds -o draft.bpds").status == 2);
  CHECK(shell("bpds complete done.bpds").says("has no hole"));
  const std::string done = shell.read("done.bpds");
  const Run none = shell("sed -i s/0..7/0..2/ draft.bpds; bpds complete draft.bpds -o done.bpds");
  CHECK(none.status == 1);
  CHECK(none.says("no filling works"));
  CHECK(shell.read("done.bpds") == done);
}

TEST_CASE("mistakes in tuples, lists and holes are named with their place") {
  const Shell shell;
  for (const auto& [lines, message] : std::vector<std::pair<std::string, std::string>>{
           {"universe 4\nquery (x, y): T[x]", "5:7: a tuple needs a line"},
           {"universe [2, 2]\nquery (x, y, z): T[x]",
            "5:7: an element has 2 coordinate(s), and this has 3"},
           {"universe [2, 2]\nquery (0, 2): T[0]", "5:7: this is outside the universe [2, 2]"},
           {"let s = [1, 0]\nuniverse s[2]", "5:10: index 2 is out of range: s has 2 entries"},
           {"let s = [[1, 0], [2]]", "4:18: this item has another length"},
           {"let s = [1 0]", "4:12: expected ',' or ']'"},
           {"param s = [1]", "4:11: a parameter is one number"},
           {"hole a in 3..2", "4:11: the range 3..2 is empty"},
           {"hole a in 1..2\nuniverse a", "5:10: this must not depend on a hole"}}) {
    shell.write("m.bpds", "capacity 1\nprobes 1 adaptive\ntable T[4]\n" + lines + "\n");
    const Run run = shell(lines.starts_with("hole") ? "bpds complete m.bpds" : "bpds check m.bpds");
    CHECK(run.status == 2);
    CHECK_MESSAGE(run.says("m.bpds:" + message), run.err);
  }
  CHECK(shell("bpds check five-digits --set k=1").status == 0);
  shell.write("old.bpds",
              "let hole = 1\nuniverse 2\ncapacity 2\nprobes 1 adaptive\ntable T[2]\nquery (hole): "
              "T[hole]\nquery (min(0, hole)): T[0]\n");
  CHECK(shell("bpds check old.bpds").status == 0);
}

TEST_CASE("pictures keep the tables in order, and mark a conflict") {
  const Shell shell;
  shell.write("cube.bpds", kCubeDraft);
  CHECK(
      shell(
          "bpds show cube.bpds -o a.pdf && bpds show cube.bpds -o a.png && head -qc 4 a.pdf a.png")
          .out == "%PDF\x89PNG");
  const Run order = shell(
      "bpds show nine-in-eight --view graph --format dot | dot -Tplain | grep -F '[' | sort -gr "
      "-k4,4 | cut -d' ' -f7 | tr -d '\"\\n'");
  CHECK(order.out == "Left[0]Left[1]Left[2]Right[0]Right[1]Right[2]Shared[0]Shared[1]");
  CHECK(shell("bpds show cube.bpds --format tikz | grep -c '^  .draw'").out == "27\n");
  CHECK(shell("bpds show cube.bpds -n 4 --counterexample --format tikz | grep -c 'draw.->, member'")
            .out == "4\n");
  CHECK(shell("bpds show cube.bpds --counterexample").says("there is none"));
  CHECK(shell("bpds show bit-vector --view edges --format svg").status == 2);
}

}  // namespace bpds::test
