// What goes into papers: tables of exponents, bounds, plots and written proofs.
#include <string>
#include <utility>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"

namespace bpds::test {
namespace {

std::string rows_and_columns(int capacity, const std::string& query = "A[x] and B[y]") {
  return fmt::format(
      "param k = 2\nuniverse [k, k]\ncapacity {}\nprobes 2 nonadaptive\ntable A[k], B[k]\n"
      "query (x, y): {}\n",
      capacity, query);
}

}  // namespace

TEST_CASE("report gives an invalid model no entry, and names it") {
  const Shell shell;
  for (const std::string& draft :
       {rows_and_columns(3), rows_and_columns(1, "A[x]"), rows_and_columns(1, "A[(x + y) % k]")}) {
    CAPTURE(draft);
    shell.write("draft.bpds", draft);
    const Run alone = shell("rm -f good.bpds; bpds report . -q 2");
    CHECK(alone.status == 1);
    CHECK(alone.out.empty());
    CHECK(alone.err.starts_with("./draft.bpds k=2: invalid"));
    shell.write("good.bpds", rows_and_columns(1));
    const Run beside = shell("bpds report . -q 2 --json");
    CHECK(beside.status == 1);
    REQUIRE(beside.lines().size() == 2);
    for (const formats::Json& entry : beside.lines())
      CHECK((entry["file"] == "good.bpds" && entry["proved"] == true && entry["checked"] == true));
  }
}

TEST_CASE("report takes a certificate only for its own model, and only if it holds") {
  const Shell shell;
  shell.write("a.bpds", rows_and_columns(1));
  const Run own = shell("bpds check a.bpds --for-all k --certificate a && bpds report . --check");
  CHECK((own.status == 0 && own.err.empty()));
  shell.write("a.bpds", rows_and_columns(2));
  const Run other = shell("bpds report .");
  CHECK((other.status == 1 && other.says("not the certificate of the model")));
  const Run damaged =
      shell(R"(sed -i 's/"capacity": 1/"capacity": 2/' a/scheme.json; bpds report .)");
  CHECK((damaged.status == 1 && damaged.says("no rule is for 2 members")));
}

TEST_CASE("report marks an entry without a proof, and says which certificates it believes") {
  const Shell shell;
  // Its proof takes minutes.
  const std::string copy = "cp $SOURCE/proofs/exponents/any/nonadaptive-n7-q5";
  const Run stopped = shell(copy + ".bpds .; bpds report . -n 7 -q 5 --timeout 0.5");
  CHECK(stopped.status == 3);
  CHECK(stopped.says("nonadaptive-n7-q5.bpds: not proved: the time limit"));
  CHECK(stopped.says("? is claimed by its model, and not proved"));
  CHECK((stopped.says("2/3 ?") && !stopped.says("2/3 !")));
  const Run believed = shell(copy + ".json.xz .; bpds report . -n 7 -q 5 --json");
  CHECK((believed.status == 0 && believed.says("not checked: ./nonadaptive-n7-q5.json.xz")));
  CHECK((believed.json()["proved"] == true && believed.json()["checked"] == false));
  // Other bytes are not believed, however long their check takes.
  CHECK(shell("xz -d *.xz && bpds report . -n 7 -q 5 --timeout 1").status == 3);
}

TEST_CASE("names are escaped in LaTeX and Markdown, and a written proof stands alone") {
  const Shell shell;
  shell.write("n.a_b|c--α.bpds", rows_and_columns(1));
  CHECK(shell("bpds report . --format markdown").says(R"(| n.a\_b\|c--α.bpds |)"));
  CHECK(shell("bpds report . --format latex")
            .says(R"(n.a\_b\ensuremath{|}c-{}-\ensuremath{\alpha}.bpds)"));
  const Run proof = shell(R"(bpds check n.*.bpds --for-all k --certificate out
      sed -i 's/"size": *"a"/"size": "number_of_rows"/' out/scheme.json; bpds show out --format latex)");
  for (const char* words :
       {R"($\mathit{number\_of\_rows}\,b$)", "\\documentclass", "its 1 case under 1 rule\n"})
    CHECK_MESSAGE(proof.says(words), proof.out);
}

TEST_CASE("exponents are reduced, and an even n has the lower bound of the odd one below") {
  const Shell shell;
  for (const auto& [capacity, exponent] : {std::pair(5, "3/4"), {6, "3/4"}, {8, "4/5"}}) {
    const Run bounds =
        shell(fmt::format("bpds bounds -U 2^40 -q 2 --adaptive -n {} | tee all", capacity));
    CHECK(shell("grep '^lower.*Dhamapurkar' all").says(fmt::format("(U^({}))", exponent)));
    CHECK(shell("grep '^lower.*Garg' all").says("Omega(U^(1/2))") == (capacity == 8));
    CHECK_FALSE(bounds.says("(U^(1 - "));
  }
  shell.write(
      "vector.bpds",
      "param k = 2\nuniverse k\ncapacity 6\nprobes 1 adaptive\ntable A[k]\nquery x: A[x]\n");
  const auto entries = shell("bpds report . -n 4,6 -q 2 --json").lines();
  REQUIRE(entries.size() == 4);
  CHECK(entries[2]["lower_bound"]["exponent"] == "2/3");
  CHECK(entries[3]["lower_bound"]["exponent"] == "3/4");
}

TEST_CASE("a plot does not call our own bounds published") {
  const Run plot = Shell()("bpds grid -U 3..5 -n 1 -q 2 --out g && bpds report g --format svg");
  CHECK(plot.says("lower bound (papers and bpds)"));
  CHECK_FALSE(plot.says("published"));
}

TEST_CASE("a number in the place of a truth value is a mistake in the model, in every command") {
  const Shell shell;
  const std::string head =
      "param k = 4\nuniverse [k, k]\ncapacity 1\nprobes 2 nonadaptive\ntable A[k], C[k]\n";
  shell.write("a.bpds", head + "query (x, y): A[x] and C[x xor y]\n");
  shell.write("holes.bpds", head + "hole h in 0..3\nquery (x, y): A[(x + h) % k] and C[x xor y]\n");
  for (const char* command : {"check a.bpds", "check a.bpds --for-all k", "show a.bpds",
                              "store a.bpds 3", "complete holes.bpds"}) {
    const Run run = shell(std::string("bpds ") + command);
    CHECK_MESSAGE((run.status == 2 && run.says("expected true or false")), command, run.out,
                  run.err);
    CHECK_FALSE(run.says("invalid"));
  }
  // Here it only rules out some fillings.
  shell.write("choice.bpds",
              head + "hole h in 0..9\nquery (x, y):\n  let on = 9 - h\n  A[x] and C[y] and on\n");
  CHECK(shell("bpds complete choice.bpds").status == 0);
}

TEST_CASE("--compare says why it has nothing to show") {
  const Shell shell;
  CHECK(shell("bpds check cube --set k=2000 --compare").says("up to the limit of 2000000000"));
  CHECK(shell("bpds check cube --for-all k --certificate out && bpds check out --compare")
            .says("--compare has nothing to show"));
}

}  // namespace bpds::test
