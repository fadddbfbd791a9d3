#include <string>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("encode assumes a premise only when told to, and then says so") {
  const Shell shell;
  const std::string flags = " -U 6 -n 2 -s 5 -q 2 --adaptive";
  REQUIRE(shell("bpds solve --certificate out --engine " + second_sat_engine() + flags).status ==
          0);
  CHECK_FALSE(shell("bpds encode" + flags).says("impossible"));
  CHECK(shell("bpds encode --assume 5" + flags + " | cmp - out/formula.cnf").status == 0);
  for (const std::string format : {"dimacs", "smt2", "qdimacs"})
    CHECK(shell(fmt::format("bpds encode --assume 5 --format {}{}", format, flags))
              .says("ASSUMING that adaptive (5,2;4,2) is impossible"));
  CHECK(shell("bpds encode -U 5 -n 2 -s 4 -q 2 --adaptive | cmp - out/formula-4.cnf").status == 0);
  CHECK(shell.read("out/formula-4.cnf").find("as counting shows that adaptive (4,2;3,2)") !=
        std::string::npos);
  for (const std::string wrong :
       {" --assume 6", " --assume 0", " --assume 5 --plain", " --encoding 3"})
    CHECK(shell(fmt::format("bpds encode{}{}", flags, wrong)).status == 2);
}

TEST_CASE("the first release's formula is still written, and its models still decode") {
  const Shell shell;
  CHECK(shell(R"sh(cd $SOURCE/tests/released/a4acbc4/certificates/lrat-cadical
      sizes=$(head -n 1 formula.cnf | sed -E 's/.*\((.*),(.*);(.*),(.*)\)/-U \1 -n \2 -s \3 -q \4/')
      bpds encode --encoding 1 $sizes | cmp - formula.cnf)sh")
            .status == 0);
  for (const char* solver : {"dimacs | cadical", "smt2 | z3 -in"}) {
    CHECK(shell(fmt::format("bpds encode {0} --encoding 1 --format {1} | bpds decode {0}",
                            "-U 5 -n 1 -s 3 -q 2 --adaptive", solver))
              .says("the checker accepts"));
  }
}

TEST_CASE("cubes go through split, work and merge") {
  for (const std::string& engine : {std::string("cadical"), second_sat_engine()}) {
    const Shell shell;
    REQUIRE(shell("bpds split -U 6 -n 2 -s 5 -q 2 --adaptive --jobs 2 --out j --engine " + engine)
                .status == 0);
    CHECK(shell("bpds work j/job-0.json; bpds merge j").says("only 1 of 2 jobs"));
    CHECK(shell("bpds work j/job-1.json; bpds merge j --certificate out --sat-exit-codes").status ==
          20);
    CHECK(shell("bpds-check out --cnf out/formula.cnf --lrat out/proof.lrat").status == 0);
    CHECK(shell("echo >>j/results/job-0/cube-0.lrat; bpds merge j").says("damaged"));
    CHECK(shell("bpds split -U 6 -n 2 -s 5 -q 3 --jobs 2 --out k --engine " + engine +
                " && bpds work k/job-*.json && bpds merge k --sat-exit-codes")
              .status == 10);
  }
}

}  // namespace bpds::test
