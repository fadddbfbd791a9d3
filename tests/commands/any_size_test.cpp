// Certified intervals far past the engines' limits, and their grids and plots.
#include <algorithm>
#include <string>
#include <tuple>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("the least space for a million elements has two certified ends") {
  for (const auto& [flags, lower, upper] : {std::tuple("-n 1 -q 2", 1415, 1415),
                                            {"-n 1 -q 3 --adaptive", 183, 183},
                                            {"-n 1 -q 4", 72, 72},
                                            {"-n 2 -q 2", 1'000'000, 1'000'000},
                                            {"-n 2 -q 3", 867, 3000},
                                            {"-n 4 -q 3", 1225, 30'000},
                                            {"-n 4 -q 2 --adaptive", 7895, 94'068},
                                            {"-n 1 -q 9 --decoders xor", 1'000'000, 1'000'000},
                                            {"-n 3 -q 3 --decoders and", 1'000'000, 1'000'000}}) {
    const Shell shell;
    const Run run = shell(fmt::format("bpds solve -U 10^6 {} --json --certificate out", flags));
    INFO(run.out, run.err);
    CHECK((run.json()["lower"] == lower && run.json()["upper"] == upper));
    CHECK(run.status == (lower == upper ? 0 : 3));
    CHECK(run.says("no engine can narrow this interval") == (lower != upper));
    const Run checked = shell("bpds-check out");
    CHECK((checked.says(fmt::format("s = {},", lower - 1)) &&
           checked.says(fmt::format("s = {},", upper))));
    // One more bit is past each lemma, and one less is too few for the scheme.
    CHECK(
        shell(fmt::format(R"(sed 's/"space": {}/"space": {}/' out/refutation.json | bpds-check -)",
                          lower - 1, lower))
            .status == 1);
    CHECK(
        shell(fmt::format(R"(sed -E 's/"space": ?{}/"space": {}/' out/scheme.json | bpds-check -)",
                          upper, upper - 1))
            .status == 1);
  }
}

TEST_CASE("an interval that the symmetric engine could narrow is not called final") {
  const Run run = Shell()("bpds solve -U 300 -n 2 -q 3");
  CHECK(run.says("with --timeout it looks for longer"));
  CHECK_FALSE(run.says("no engine can narrow"));
  CHECK(Shell()("bpds solve -U 130 -n 2 -s 20 -q 20 --decoders and --timeout 4")
            .says("the time limit"));
}

TEST_CASE("a long chain of restrictions is one line") {
  const Run run = Shell()("bpds solve -U 10^6 -n 2 -s 122 -q 4 --certificate out --json");
  REQUIRE(run.json()["derivation"].size() == 2);
  CHECK(run.says(" times, a scheme for "));
}

TEST_CASE("splitting needs enough readers and members, and takes a premise from --given") {
  const Shell shell;
  const std::string claim =
      R"({"format": "bpds-refutation", "version": 4, "universe": 22, "capacity": 4, "space": 6, "probes": 3, "adaptive": false, "steps": [)"
      R"({"method": "two-probes", "universe": 6, "capacity": 2, "space": 5, "probes": 2}, {"method": "splitting", "premises": [0, 0]}]})";
  shell.write("forged.json", claim);
  CHECK(shell("bpds-check forged.json").status == 1);
  CHECK(shell("sed s/22/23/ forged.json | bpds-check -").status == 0);
  for (const char* change :
       {R"(s/"capacity": 4/"capacity": 3/)", "s/false/true/", R"(s/0, 0/0/)",
        R"(s/"probes": 2/&, "decoders": "and"/)", R"(s/"space": 5/"space": 4/)"})
    CHECK_MESSAGE(
        shell(fmt::format("sed 's/22/23/; {}' forged.json | bpds-check -", change)).status == 1,
        change);

  // Counting refutes every size at which a search is quick, so this takes a certificate of a lemma.
  const Run run = shell(
      "bpds solve -U 1000 -n 2 -s 999 -q 2 --certificate premise && bpds solve -U 666334 -n 4 -s "
      "1000 -q 3 "
      "--disable two-probes --given premise --certificate out && rm -r premise && bpds-check out");
  CHECK_MESSAGE((run.status == 0 && run.says("by (1) some set of them rules out a 0")), run.out);
}

TEST_CASE("linear schemes and graphs serve each class that they are in") {
  const Shell shell;
  for (const char* flags : {"-U 27000 -n 3 -s 2700 -q 2 --decoders three-table",
                            "-U 27001 -n 3 -s 2703 -q 2 --decoders three-table",
                            "-U 10000 -n 2 -s 300 -q 3 --decoders and",
                            "-U 10001 -n 2 -s 301 -q 3 --decoders threshold",
                            "-U 10^6 -n 3 -s 30000 -q 3 --decoders table:10000001",
                            "-U 10^6 -n 6 -s 300000 -q 2 --decoders three-table",
                            "-U 10^6 -n 9 -s 20000 -q 10 --decoders and"}) {
    const Run run =
        shell(fmt::format("bpds solve {} --certificate out && bpds-check out && bpds query out "
                          "--stored 7,9000 7 8 9000",
                          flags));
    CHECK_MESSAGE((run.status == 0 && run.out.starts_with("exists")), run.out, run.err);
    CHECK(
        shell(
            R"(sed -E 's/"decoders": ?"[^"]*"/"decoders": "xor"/' out/scheme.json | bpds-check -; status=$?; rm -r out; exit $status)")
            .status == 1);
  }
  // An element with a bit of its own is not in the class.
  CHECK(shell("bpds solve -U 27000 -n 3 -s 2701 -q 2 --decoders three-table --certificate out >&2; "
              "sed s/27000/27001/ out/scheme.json | bpds-check -")
            .says("outside the class"));
}

TEST_CASE("a graph with a short cycle is rejected") {
  const Shell shell;
  REQUIRE(shell("bpds solve -U 10^5 -n 6 -s 40000 -q 2 --adaptive --certificate out")
              .says("quadrangle"));
  const auto original = formats::Json::parse(shell.read("out/scheme.json"));
  for (int edge = 0; edge < 70; edge += 7) {
    auto scheme = original;
    auto& shift = scheme["graph"]["edges"][edge][2];
    shift = (shift.get<int>() + 1 + edge / 7) % scheme["graph"]["order"].get<int>();
    shell.write("forged.json", scheme.dump());
    CHECK(shell("bpds-check forged.json").status == 1);
  }
}

TEST_CASE("solve is never worse than a construction of bounds") {
  for (const char* flags :
       {"-U 1000 -n 4 -q 2 --adaptive", "-U 10^5 -n 5 -q 2 --adaptive",
        "-U 10^6 -n 20 -q 5 --adaptive", "-U 10^9 -n 60 -q 6 --adaptive", "-U 10^6 -n 8 -q 30",
        "-U 10^9 -n 8 -q 200 --adaptive", "-U 10^7 -n 1 -q 20", "-U 10^9 -n 30 -q 14",
        "-U 10^6 -n 3 -q 3 --decoders and", "-U 12345 -n 3 -q 2 --decoders three-table"}) {
    long best = 2'000'000'000;
    for (const auto& bound : Shell()(fmt::format("bpds bounds --json {}", flags)).lines()) {
      // Of that one we have only the bound.
      if (bound["kind"] == "upper" && bound["space"].is_string() &&
          bound["source"] != "Alon and Feige")
        best = std::min(best, std::stol(bound["space"].get<std::string>()));
    }
    const Run run = Shell()(fmt::format("bpds solve {} -s {} --timeout 60", flags, best));
    CHECK_MESSAGE(run.out.starts_with("exists"), run.out);
  }
}

TEST_CASE("a grid takes powers and several classes, and report draws its band") {
  const Shell shell;
  const auto universes = [&](const std::string& range) {
    std::vector<int> values;
    for (const auto& cell : shell("bpds grid -n 1 -s 1 -q 1 --json -U " + range).lines())
      values.push_back(cell["universe"]);
    return values;
  };
  CHECK(universes("10^4..10^6") == std::vector{10'000, 100'000, 1'000'000});
  CHECK(universes("2,3..50:x4") == std::vector{2, 3, 12, 48});
  CHECK(universes("2^2..2^3") == std::vector{4, 5, 6, 7, 8});
  CHECK(shell("bpds grid -n 1 -q 1 -U 0..9:x2").says("(--universe): the range 0..9:x2 needs"));
  CHECK(shell("bpds grid -n 1 -q 1 -U 3 --decoders and,").status == 2);

  const Run grid =
      shell("bpds grid -U 10^4..10^8 -n 3 -q 2 --decoders any,three-table --out g --json");
  CHECK(grid.lines().size() == 10);
  CHECK(shell("bpds-check g").status == 0);
  CHECK(shell("bpds report g --format svg").says(">10⁸<"));
  const Run code = shell("bpds report g --format pgfplots");
  CHECK((code.says("xmode=log, ymode=log") && code.says("(1000000,7895) (1000000,30000)")));
  CHECK(shell("bpds report g -o band.pdf && grep -q '^%PDF' band.pdf").status == 0);
}

}  // namespace bpds::test
