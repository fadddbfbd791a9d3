#include <string>

#include <doctest/doctest.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("linear models get a certificate however they are written") {
  const Shell shell;
  shell.write("two.bpds",
              "param b = 2\nparam a = 2\nuniverse a * b * b\ncapacity 3\nprobes 2 adaptive\n"
              "table T[a * b], M[2 * b * b + 2 * a * b]\ndefine low(x): x % b\n"
              "query x: M[if T[x / b] then 2 * (x % b^2) else 2 * (x / b^2 * b + low(x)) + 1]\n");
  for (const std::string model :
       {"cube --for-all k", "two-probe-blocks --for-all b", "five-digits --for-all k",
        "two.bpds --for-all a,b", "polynomial-modulus --for-all p",
        "polynomial-modulus --for-all p --set n=2,q=5", "linear/three-sevenths --for-all k=0..",
        "polynomial-modulus --set p=100003", "cube --set k=1000"}) {
    CAPTURE(model);
    CHECK(shell("bpds check --json --certificate out " + model).json()["method"] == "linear");
    CHECK(shell("bpds-check out").says("verified: for all "));
  }
  CHECK(shell("bpds check polynomial-modulus --set p=9").says("p is 9, but must be coprime to 6"));
}

TEST_CASE("a model that is not linear is told why, and a failing case becomes a set") {
  const Shell shell;
  const std::string head =
      "param k = 2\nuniverse [k, k]\ncapacity 1\nprobes 2 adaptive\ntable A[k], B[2 * k]\nquery "
      "(x, y): ";
  shell.write("sum.bpds", head + "A[x] and B[x + y]\n");
  const Run sum = shell("bpds check sum.bpds --for-all k --certificate out; ls out");
  CHECK(sum.says("sum.bpds:6:"));
  CHECK(sum.says("index 1 of B is not made of digits"));
  CHECK(sum.says("rests on Z3"));
  CHECK(sum.says("No such file"));
  shell.write("shared.bpds", head + "A[x] and A[y]\n");
  CHECK(shell("bpds check shared.bpds --for-all k").status == 1);
  CHECK(shell("sed 's/.k, k./[k, 0]/' sum.bpds | bpds check - --for-all k").status == 0);
  shell.write("wide.bpds", head + "A[x * 2^60 / 2^60] and B[y]\n");
  CHECK(shell("bpds check wide.bpds --set k=100000").says("64 bits"));

  // Without its condition the model fails at 2, and from 13 on, first at 14.
  const Run even = shell(
      "sed 's/ coprime to 6//' $SOURCE/models/polynomial-modulus.bpds >any.bpds\n"
      "bpds check any.bpds --for-all p=13.. --json");
  CHECK(even.status == 1);
  CHECK(even.json()["parameters"]["p"] == 14);
  CHECK(even.json()["is_least"] == true);
  CHECK(!even.json()["counterexample"]["conflict"].empty());
  CHECK(shell("bpds check linear/three-fifths --set n=6,k=1000").says("and the limit is"));
}

TEST_CASE("solve and grid answer where the sets cannot be listed") {
  const Shell shell;
  for (const std::string problem :
       {"-U 1000 -n 3 -s 300 -q 2 --adaptive", "-U 10^6 -n 2 -s 30000 -q 2 --adaptive",
        "-U 16384 -n 2 -s 256 -q 4", "-U 10^9 -n 5 -s 3000000 -q 3"}) {
    CAPTURE(problem);
    CHECK(shell("bpds solve --json --certificate out " + problem).json()["verdict"] == "exists");
    CHECK(shell("bpds-check out && test $(wc -c <out/scheme.json) -lt 1000000").status == 0);
  }
  CHECK(shell("bpds solve -U 10^9 -n 4 -s 3000001 -q 4 --given out --disable constructions")
            .says("from the linear scheme for"));
  CHECK(shell("bpds solve -U 1000 -n 3 -s 299 -q 2 --adaptive").status == 3);
  const Run least = shell("bpds solve -U 10^9 -n 2 -q 4 --certificate least --json");
  CHECK(least.json()["upper"] < 30000);
  CHECK(shell("bpds-check least --json").json()["verified"].size() == 3);
  CHECK(shell("bpds grid -U 10^6,10^7 -n 2 -s 5000 -q 4 --out g && bpds-check g && bpds report g "
              "-o g.html")
            .status == 0);
  CHECK(shell("bpds bounds -U 2^70 -n 2 -q 4").says("nonadaptive-n2-q4"));
}

TEST_CASE("the linear certificate that the docs show is valid") {
  CHECK(
      Shell()(R"(sed -n '/^{"format"/,/"instance"/p' $SOURCE/docs/guide/linear.md | bpds-check -)")
          .says("U = 7, n = 1, s = 6"));
}

TEST_CASE("a linear certificate stores, answers and prints its cases") {
  const Shell shell;
  REQUIRE(shell("bpds check cube --for-all k --certificate out").status == 0);
  for (const std::string sizes : {"--set k=3", "--set a=2,b=3,c=4", "-U 1001", "--set k=100000"}) {
    CAPTURE(sizes);
    const auto answers =
        shell("bpds query out --json --stored 0,4,19 0 4 19 1 5 18 " + sizes).lines();
    REQUIRE(answers.size() == 6);
    for (int index = 0; index < 6; ++index) CHECK(answers[index]["member"] == (index < 3));
  }
  CHECK(shell("bpds query out --set k=3 --bits $(bpds store out --set k=3 5,7) 7").says("yes"));
  CHECK(shell("bpds store out 5").says("choose them with --set, or give -U"));
  CHECK(shell("bpds show out").says("set Upright[y1, z1], Along[z1, x1]"));
  CHECK(shell("bpds show out -o a.tex && bpds show out -o a.tex && cat a.tex")
            .says("\\item Always: set $"));
  CHECK(shell("sed -i 's/\"capacity\": 3/\"capacity\": 4/' out/scheme.json; bpds store out -U 99 5")
            .says("no rule is for 4 members"));
}

}  // namespace bpds::test
