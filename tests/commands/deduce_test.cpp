#include <string>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("solve answers from lemmas and constructions, with certificates") {
  const Shell shell;
  const auto decide = [&](const Problem& problem) {
    const Run run = shell("bpds solve --json --certificate out " + flags_for(problem) +
                          " && bpds-check out >&2");
    REQUIRE_MESSAGE(run.status == 0, to_string(problem));
    return run.json();
  };
  for (const Problem& problem : {Problem{33, 3, 32, 2, true},
                                 {243, 2, 63, 3, true},
                                 {69, 1, 7, 4},
                                 {32, 2, 24, 3},
                                 {32, 2, 24, 3, false, parse_decoders("majority")},
                                 {34, 3, 33, 2, true},
                                 {42, 2, 40, 2, true}})
    CHECK_MESSAGE(decide(problem)["engine"] == "construction", to_string(problem));
  const auto refuted = decide({127, 1, 10, 3});
  CHECK(refuted["engine"] == "lemma");
  CHECK(refuted["derivation"][0].get<std::string>().ends_with("U <= 126."));
  for (const char* flags : {"", "--adaptive"}) {
    CHECK(shell(fmt::format("bpds solve -n 1 -s 12 -q 2 {} --certificate best && bpds-check best",
                            flags))
              .says("the largest universe is 66"));
  }
}

TEST_CASE(
    "auto searches the smaller problem that settles a question, and a named engine does not") {
  const Shell shell;
  const std::string command =
      "bpds solve -U 14 -n 2 -s 9 -q 2 --adaptive --disable peeling --certificate out";
  const Run planned = shell(command);
  CHECK(planned.says("(1) adaptive (10,2;8,2) is impossible: by exhaustive search."));
  CHECK(planned.says("floor(14 * 3 / 9) = 4 readers"));
  CHECK(shell("bpds-check out && ! ls out/search-9.bin").status == 0);
  CHECK(shell(command + " --engine search && ls out/search-9.bin").status == 0);
}

TEST_CASE("a grid builds on its certificates, and each of its own stands alone") {
  const Shell shell;
  REQUIRE(shell("bpds grid -U 11 -n 2 -s 9 -q 2 --adaptive --out g").status == 0);
  CHECK(shell("bpds grid -U 15 -n 2 -s 10 -q 2 --adaptive --out g --json").json()["engine"] ==
        "lemma");
  CHECK(shell("cp -r g/cells/adaptive-U15-* alone && bpds-check g alone").status == 0);
  REQUIRE(shell("bpds grid -U 8 -n 2 -s 6 -q 3 --out g").status == 0);
  CHECK(shell("bpds grid -U 16 -n 2 -s 12 -q 3 --out g --json").json()["engine"] == "construction");
}

TEST_CASE("the best bounds include the project's own lemmas and constructions") {
  const auto best = [](const std::string& flags, const char* kind) {
    for (const auto& bound : Shell()("bpds bounds --json " + flags).lines()) {
      if (bound["best"] == true && bound["kind"] == kind)
        return std::stol(bound["space"].get<std::string>());
    }
    return -1L;
  };
  CHECK(best("-U 10^6 -n 3 -q 2 --adaptive", "upper") == 30000);
  CHECK(best("-U 33 -n 3 -q 2 --adaptive", "upper") == 32);
  CHECK(best("-U 66 -n 1 -q 2", "lower") == 12);
  CHECK(best("-U 66 -n 1 -q 2", "upper") == 12);
}

TEST_CASE("a search in a grid takes its premise from a certificate that is there") {
  const Shell shell;
  // No search of ours would make an LRAT proof, so finding it again shows that it was cited.
  REQUIRE(shell("mkdir -p g/cells && bpds solve -U 6 -n 2 -s 5 -q 2 --engine cadical --certificate "
                "g/cells/premise && bpds grid -U 7 -n 2 -s 6 -q 2 --disable two-probes --out g")
              .status == 0);
  const auto steps =
      formats::Json::parse(shell.read("g/cells/nonadaptive-U7-n2-s6-q2/refutation.json"))["steps"];
  REQUIRE(steps.size() >= 2);
  CHECK(steps[steps.size() - 2]["method"] == "lrat");
  CHECK(steps.back()["degree"] == 2);
  CHECK(shell("bpds-check g").status == 0);
}

TEST_CASE("--given is checked first, and what builds on it stands alone") {
  const Shell shell;
  const std::string kind = " -n 2 -q 2 --adaptive ";
  REQUIRE(shell("bpds solve -s 9 --certificate nine" + kind +
                "&& bpds grid -s 9 --out table --given nine" + kind)
              .status == 0);
  CHECK(shell("bpds report table --json").json()["engine"] == "supplied");
  for (const std::string given : {"nine", "table"}) {
    const Run run = shell(fmt::format(
        "bpds solve -U 14 -s 10 -v --given {0} --certificate from-{0} {1}", given, kind));
    CHECK_MESSAGE(run.says("at degree 4: starts"), run.err);
    CHECK_FALSE(run.says(";9,2)"));
  }
  // One is searched, one follows by a lemma, and one is a grid.
  for (const std::string sizes : {"14", "19", "14,19"}) {
    const Run run = shell(fmt::format(
        "bpds split -U {0} -s 10 --jobs 2 --given nine --out j{0} {1} && bpds work j{0}/job-*",
        sizes, kind));
    CHECK_MESSAGE(run.status == 0, run.err);
  }
  CHECK(shell("cp -r nine cut; rm -r nine table; for jobs in j*; do bpds merge $jobs || exit; "
              "done; bpds-check from-* j*/certificate j*/grid")
            .status == 0);
  CHECK(
      shell("truncate -s 99 cut/search-9.bin; bpds solve -U 14 -s 10 --given cut" + kind).status ==
      1);
  CHECK(shell("bpds solve -U 14 -s 10 --given nowhere" + kind).says("nowhere is not the folder"));
}

TEST_CASE("an unknown verdict says what the atlas records, and -v what was tried") {
  const Run run = Shell()("bpds solve -U 14 -n 2 -s 11 -q 2 --adaptive --timeout 0.5 -v");
  CHECK(run.status == 3);
  CHECK_MESSAGE(run.out.find("the shipped atlas records impossible for adaptive (14,2;11,2); to "
                             "confirm that: bpds ") != std::string::npos,
                run.out);
  CHECK(run.err.find("starts, as a premise for one bit more") != std::string::npos);
  CHECK(run.err.find("statistics") != std::string::npos);
  CHECK_FALSE(Shell()("bpds solve -U 18 -n 2 -s 13 -q 2 --adaptive --timeout 0.2").says("atlas"));
}

}  // namespace bpds::test
