#include <set>
#include <string>
#include <utility>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/brute_force.hpp"
#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("solve prints a scheme and writes a certificate that both checkers accept") {
  const Shell shell;
  const Run run = shell("bpds solve -m 9 -n 2 -s 8 -t 2 --adaptive --certificate out");
  CHECK(run.status == 0);
  CHECK(run.out.starts_with("exists: adaptive (9,2;8,2)"));
  CHECK(run.says("query 8: "));
  CHECK(run.err.empty());
  CHECK(shell("ls -A out").out == "scheme.json\n");
  const auto report = shell("bpds check out --json").json();
  CHECK(report["valid"] == true);
  CHECK(report["probes"] == 2);
  CHECK(report == shell("bpds-check out --json").json());
}

TEST_CASE("a refutation is marked checked only with a certificate") {
  const Shell shell;
  CHECK(shell("bpds solve -U 5 -n 2 -s 4 -q 2 --json").json()["checked"] == false);
  const auto answer =
      shell("bpds solve -U 5 -n 2 -s 4 -q 2 --json --engine z3 --certificate out").json();
  CHECK(answer["checked"] == true);
  CHECK(answer["reason"].get<std::string>().ends_with("comes from the search engine"));
  CHECK(shell("bpds solve -U 5 -n 2 -s 4 -q 2 --sat-exit-codes").status == 20);
  CHECK(shell("bpds solve -U 4 -n 2 -s 4 -q 2 --sat-exit-codes").status == 10);
}

TEST_CASE("a certificate of another claim is set aside, not overwritten") {
  const Shell shell;
  REQUIRE(
      shell("for U in 5 6 6; do bpds solve -U $U -n 1 -s 3 -q 2 --certificate out; done").status ==
      0);
  CHECK(shell("bpds-check out").says("no non-adaptive scheme exists for U = 6"));
  CHECK(shell("bpds-check out/earlier-1").says("a non-adaptive scheme exists for U = 5"));
  CHECK(shell("ls out/earlier-2").status != 0);
}

TEST_CASE("nonsense gets a message that names the flag") {
  const Shell shell;
  for (const std::string flags :
       {"-U -3", "-U 1.5", "-U 99999999999999999999", "--timeout 0", "--timeout nan", "--memory x",
        "--threads 0", "--seed -1", "--engine fast", "--decoders table:011", "--disable all",
        "--colour"}) {
    const Run run = shell("bpds solve -n 2 -s 4 -q 2 " + flags);
    INFO(flags, ": ", run.err);
    CHECK(run.status == 2);
    CHECK(run.says(flags.substr(0, flags.find(' '))));
  }
  CHECK(shell("bpds solve -U 3 -n 2").says("-s, -q are missing"));
  CHECK(shell("touch file; bpds solve -U 3 -n 1 -s 2 -q 2 --certificate file").status == 2);
  CHECK(shell("bpds solve -U 3 -n 1 -s 2 -q 2 >/dev/full").status == 2);
}

TEST_CASE("huge instances are answered by a shortcut or refused with the size and the limit") {
  const Shell shell;
  CHECK(shell("bpds solve -U 2000000000 -n 5 -s 100 -q 3 --json").json()["verdict"] ==
        "impossible");
  CHECK(
      shell("bpds solve -U 20000 -n 50 -s 20000 -q 1 --certificate out && bpds-check out").status ==
      0);
  for (const std::string& engine :
       std::set<std::string>{"auto", "search", "cadical", second_sat_engine(), "z3"}) {
    const Run run = shell(fmt::format("bpds solve -U 1000 -n 6 -s 500 -q 3 --engine {}", engine));
    CHECK(run.status == 3);
    CHECK(run.says("its limit is"));
  }
}

TEST_CASE("a time limit, a memory limit and Ctrl-C end every engine with unknown") {
  const Shell shell;
  for (const std::string& engine :
       std::set<std::string>{"auto", "search", "cadical", second_sat_engine(), "z3"}) {
    const std::string hard = fmt::format(
        "bpds solve -U 30 -n 2 -s 12 -q 3 --json --certificate out --engine {}", engine);
    for (const auto& [command, reason] :
         {std::pair(hard + " --timeout 0.3", "time limit"),
          {hard + " --memory 5", "memory limit"},
          {"timeout --preserve-status -s INT 1 " + hard, "interrupted"}}) {
      const Run run = shell(command);
      INFO(run.out);
      CHECK(run.status == 3);
      CHECK(run.json()["verdict"] == "unknown");
      CHECK(run.says(reason));
    }
  }
  CHECK(shell("ls -A out").out.empty());
}

TEST_CASE("an optimisation that times out reports and certifies its interval") {
  const Shell shell;
  const Run run = shell("bpds solve -n 2 -s 12 -q 3 --timeout 1 --json --certificate out");
  CHECK(run.status == 3);
  CHECK(run.json()["parameter"] == "universe");
  CHECK(run.json()["lower"] >= 12);
  CHECK(run.json()["upper"] > run.json()["lower"]);
  CHECK(shell("bpds-check out --json").json()["verified"].size() == 2);
}

TEST_CASE("a terminal shows progress") {
  CHECK(Shell()("script -qc 'bpds solve -U 13 -n 2 -s 11 -q 2 --adaptive --engine z3 --timeout 2' "
                "/dev/null")
            .says("] Z3 on adaptive"));
}

TEST_CASE("outside solvers accept the formulas, and decode turns their models into schemes") {
  const Shell shell;
  for (const Decoders& decoders : sample_classes()) {
    for (Problem problem : {Problem{3, 1, 3, 3},
                            {2, 2, 3, 2, true},
                            {3, 2, 3, 2},
                            {1, 1, 3, 3, true},
                            {0, 0, 0, 0},
                            {1, 0, 0, 0}}) {
      problem.decoders = decoders;
      const bool exists = exists_by_brute_force(problem);
      const std::string flags = flags_for(problem) + (problem.adaptive ? " --plain" : "");
      for (const auto& [format, solver] :
           {std::pair("dimacs", "cadical"), {"smt2", "z3 -smt2"}, {"qdimacs", "depqbf --qdo"}}) {
        const std::string label = flags + " as " + format;
        INFO(label);
        const Run solved = shell(fmt::format(
            "bpds encode {} --format {} -o formula && {} formula > model", flags, format, solver));
        const int expected_status = exists ? 10 : 20;
        REQUIRE(solved.status == (std::string(format) == "smt2" ? 0 : expected_status));
        const Run decoded = shell("bpds decode model " + flags);
        REQUIRE(decoded.status == (exists ? 0 : 2));
        REQUIRE(decoded.says(exists ? "the checker accepts" : "found no model"));
      }
    }
  }
}

TEST_CASE("decode rejects a model of another problem") {
  const Shell shell;
  CHECK(
      shell("bpds encode -U 5 -n 1 -s 3 -q 2 | cadical | bpds decode -U 5 -n 2 -s 3 -q 2").status ==
      1);
  CHECK(shell("echo 'v 1 two 0' > model; bpds decode model -U 5 -n 1 -s 3 -q 2")
            .says("model:1: expected a literal"));
}

TEST_CASE("bpds-check links no solver and no search") {
  const Shell shell;
  const std::string count =
      "(ldd $P; nm -C $P) | grep -ciE "
      "'z3|cadical|cryptominisat|nauty|bpds::(exhaustive|sat|solve)'";
  CHECK(shell("P=$(which bpds-check); " + count).out == "0\n");
  CHECK(shell("P=$(which bpds); " + count).out != "0\n");
}

}  // namespace bpds::test
