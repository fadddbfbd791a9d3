#include <string>
#include <utility>

#include <bpds/bpds.hpp>
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("no output replaces an input, or a file of another format") {
  const Shell shell;
  REQUIRE(
      shell(
          R"(cp $SOURCE/models/cube.bpds a.bpds; cp a.bpds draft.bpds; cp a.bpds unnamed; gzip -k a.bpds
      ln -s a.bpds soft.bpds; ln a.bpds hard.bpds; echo 'Dear editor' >letter; cp letter paper.tex
      bpds solve -U 5 -n 1 -s 3 -q 2 --certificate out && bpds grid -n 1 -s 2 -q 2 --out g
      mkdir mine; cp letter mine/jobs.txt)")
          .status == 0);
  const std::string fingerprint = "find . -type f | sort | xargs md5sum";
  const std::string before = shell(fingerprint).out;
  for (const std::string command :
       {"check a.bpds --for-all k --smt a.bpds", "check --for-all k --smt a.bpds draft.bpds",
        "check a.bpds --for-all k --smt unnamed", "check a.bpds --for-all k --smt a.bpds.gz",
        "check a.bpds --for-all k --smt letter", "show a.bpds -o a.bpds",
        "show a.bpds -o ./mine/../a.bpds", "show a.bpds -o soft.bpds",
        "show soft.bpds -o hard.bpds", "show - -o a.bpds <a.bpds",
        "show a.bpds --format svg -o draft.bpds", "show a.bpds -o letter",
        "show out --format bpds -o out/scheme.json",
        "encode -U 3 -n 1 -s 2 -q 2 --format smt2 -o paper.tex",
        "encode -U 3 -n 1 -s 2 -q 2 -o unnamed", "report g --format jsonl -o g/grid.json",
        "report g --format jsonl -o out/scheme.json",
        "split -U 6 -n 1 -s 3 -q 2 --jobs 1 --out mine"}) {
    const Run run = shell("bpds " + command + "; status=$?; rm -f mine/.lock; exit $status");
    CHECK_MESSAGE((run.status == 2 && run.says("name a")), command, run.err);
  }
  CHECK_THROWS_AS((void)api::examine_model(shell.path("a.bpds"),
                                           {.for_all = {{"k", 1}}, .smt = shell.path("hard.bpds")}),
                  api::Error);
  CHECK(shell(fingerprint).out == before);
}

TEST_CASE("each output replaces its own earlier one, and keeps its permissions and links") {
  const Shell shell;
  REQUIRE(shell("bpds grid -n 1 -s 2 -q 2 --out g").status == 0);
  for (const auto& [command, formats] :
       {std::pair("show nine-in-eight", "text dot bpds tikz svg pdf png"),
        {"report g", "table csv jsonl markdown latex html svg"},
        {"encode -U 3 -n 1 -s 2 -q 2", "dimacs smt2 qdimacs"}}) {
    const Run run = shell(fmt::format(R"(for format in {1}; do rm -f f link; ln -s f link
        bpds {0} --format $format -o link && chmod 600 f && bpds {0} --format $format -o link &&
          [[ -L link && $(stat -c %a f) == 600 ]] || echo $format; done)",
                                      command, formats));
    const std::string failed = command + run.out + run.err;
    CHECK_MESSAGE(run.out.empty(), failed);
  }
  const std::string solve = "bpds solve -U 5 -n 1 -s 3 -q 2 --certificate out >log; ";
  CHECK(shell(solve + "chmod 600 out/*; " + solve + "stat -c %a out/*").out == "600\n");
  CHECK(shell("echo first >all; bpds show nine-in-eight -o /dev/stdout >>all; head -n 1 all").out ==
        "first\n");
}

TEST_CASE("a reader that leaves costs no file, and output that is lost is reported") {
  const Shell shell;
  // The reader is gone before the command starts.
  const auto unread = [&](const std::string& command) {
    return shell(fmt::format("exec 3> >(true); wait $!; bpds {} >&3", command));
  };
  CHECK(unread("solve -U 36 -n 3 -s 33 -q 2 --adaptive --certificate one").status != 0);
  unread("check cube --set k=1..2 --certificate many");
  unread("split -U 6 -n 1 -s 3 -q 2 --jobs 2 --engine search --out jobs");
  unread("work jobs/job-*.json");
  unread("merge jobs");
  CHECK(shell("bpds-check one many/cube-k2 jobs/certificate").status == 0);
  for (const std::string command :
       {"bpds-check one", "bpds-check --help", "bpds check one --json", "bpds --help",
        "bpds encode -U 9 -n 2 -s 8 -q 2",
        "bpds solve -U 36 -n 3 -s 33 -q 2 --adaptive --certificate two"}) {
    const Run run = shell(command + " >/dev/full");
    CHECK_MESSAGE((run.status == 2 && run.err == "error: cannot write to standard output\n"),
                  command, run.err);
  }
  CHECK(shell("bpds-check two").status == 0);
}

TEST_CASE("a grid leaves the user's own files where they are, and uses a copy of any name") {
  const Shell shell;
  REQUIRE(
      shell(
          R"(mkdir -p g/cells g/checkpoints; echo notes | tee g/cells/README >g/checkpoints/weights.bin
      bpds solve -n 2 -s 8 -q 2 --adaptive --certificate 'g/cells/out copy')")
          .status == 0);
  for (int run = 0; run < 2; ++run) {
    CHECK(shell("bpds grid -n 2 -s 8 -q 2 --adaptive --out g --json").json()["engine"] ==
          "supplied");
    CHECK(shell("ls g/cells | wc -l").out == "4\n");
  }
  CHECK(
      shell(
          "test ! -e g/damaged -a -e g/checkpoints/weights.bin && bpds-check g 'g/cells/out copy'")
          .status == 0);
}

TEST_CASE("jobs run after their folder has moved, and an edited launcher is kept") {
  const Shell shell;
  const std::string split = "bpds split -U 6 -n 1 -s 3 -q 2 --jobs 2 --engine search --out ";
  REQUIRE(shell(split + "first && mv first second").status == 0);
  CHECK(shell("grep -e '--output=.*/' second/slurm.sh").out.empty());
  CHECK(
      shell("bpds merge second").says("or: parallel bpds work --threads 1 ::: second/job-*.json"));
  CHECK(shell("for task in 0 1; do SLURM_ARRAY_TASK_ID=$task bash second/slurm.sh; done; cat "
              "second/logs/task-1.log")
            .says("refuted"));
  CHECK(shell("bpds merge second --sat-exit-codes").status == 20);
  CHECK(shell("echo '# mine' >>second/slurm.sh; " + split + "second; cat second/earlier/slurm.sh")
            .says("# mine"));
}

TEST_CASE("wherever a file is read or written, a pipe and - work") {
  const Shell shell;
  REQUIRE(
      shell(R"(cp $SOURCE/models/cube.bpds a.bpds; cp $SOURCE/models/drafts/shifts.bpds draft.bpds
      (gzip -c a.bpds; head -c 70000 /dev/zero) >padded.gz; (cat padded.gz; echo more) >spoilt.gz
      bpds solve -U 4 -n 2 -s 3 -q 2 --engine cadical --certificate no && bpds solve -U 5 -n 1 -s 3 -q 2 --certificate yes &&
      bpds split -U 6 -n 1 -s 3 -q 2 --jobs 1 --engine search --out jobs)")
          .status == 0);
  for (const std::string command :
       {"bpds check - --set k=2,3 <a.bpds", "bpds check <(cat a.bpds) --set k=2,3",
        "xz -c a.bpds | bpds check - --for-all k", "bpds check padded.gz",
        "bpds check - <yes/scheme.json", "bpds check <(cat yes/scheme.json)",
        "bpds-check - <yes/scheme.json", "cat a.bpds | bpds show -",
        "bpds show <(cat yes/scheme.json)", "cat a.bpds | bpds store - 1",
        "cat a.bpds | bpds query - --stored 1 2",
        "cat draft.bpds | bpds complete - --set n=1 | bpds check -",
        "bpds show a.bpds --format bpds -o >(cat >copy)",
        "bpds check --cnf - --lrat <(cat no/proof.lrat) <no/formula.cnf",
        "bpds-check --cnf no/formula.cnf --lrat - <no/proof.lrat",
        "bpds work <(cat jobs/job-0.json) && test -e results/job-0/result.json",
        "[[ $(bpds check a.bpds --for-all k --smt - | cvc5 --lang smt2) == unsat ]]"}) {
    const Run run = shell("set -o pipefail; " + command);
    CHECK_MESSAGE(run.status == 0, command, run.err);
  }
  CHECK(shell("bpds check spoilt.gz").says("damaged"));
  CHECK(shell("bpds check -").says("- is empty"));
  CHECK(shell("bpds solve -U 5 -n 1 -s 3 -q 2 --certificate -").says("takes a folder"));
  CHECK(shell("test -e ./-").status == 1);
}

}  // namespace bpds::test
