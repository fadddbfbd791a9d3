#include <algorithm>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/brute_force.hpp"
#include "helpers/shell.hpp"
#include "support/storage/sealed.hpp"
#include "trusted/formats/grid_file.hpp"

namespace bpds::test {
namespace {

const std::string kGrid = "bpds grid -U 3..11 -n 1..3 -s 3..8 -q 2 --both";

std::string table_of(const Shell& shell, const std::string& folder) {
  const Run run = shell(fmt::format("bpds-check {0} >&2 && bpds report {0} --format csv", folder));
  REQUIRE_MESSAGE(run.status == 0, run.err);
  return run.out;
}

}  // namespace

TEST_CASE("a grid agrees with brute force, and infers most of its cells") {
  const Shell shell;
  for (const std::string decoders : {"any", "and", "majority", "table:0110"}) {
    const auto cells =
        shell("bpds grid -U 0..4 -n 0..3 -s 0..3 -q 0..3 --both --json --out g --decoders " +
              decoders)
            .lines();
    REQUIRE(cells.size() == 640);
    for (const auto& cell : cells) {
      const bool exists = exists_by_brute_force(formats::read_claim({cell, ""}));
      REQUIRE_MESSAGE(cell["verdict"] == (exists ? "exists" : "impossible"), cell.dump());
      REQUIRE(cell["rests_on"].contains(exists ? "scheme" : "refutation"));
    }
    CHECK(std::ranges::count_if(cells, [](const auto& cell) { return cell["inferred"] == true; }) >
          600);
  }
  CHECK(shell("bpds check g --json").json()["cells"] == 4 * 640);
}

TEST_CASE("a grid of best values agrees with solve, for each parameter") {
  for (const std::string flags : {"-n 0..2 -s 0,3 -q 0,2", "-U 0,4,6 -s 0,3 -q 0,2",
                                  "-U 0,5 -n 0..2 -q 0,2", "-U 0,5 -n 0..2 -s 0,3"}) {
    const Shell shell;
    const auto cells = shell("bpds grid --json --out g " + flags).lines();
    REQUIRE(cells.size() == 12);
    for (const auto& cell : cells) {
      std::string command = "bpds solve --json";
      for (const char* name : {"universe", "capacity", "space", "probes"}) {
        if (cell["parameter"] != name) command += fmt::format(" --{} {}", name, cell[name].dump());
      }
      const auto solved = shell(command).json();
      for (const char* field : {"verdict", "lower", "upper"})
        CHECK_MESSAGE(cell[field] == solved[field], command);
    }
    CHECK(shell("bpds-check g && bpds report g -o page.html").status == 0);
  }
}

TEST_CASE("a grid that is killed at random moments ends with the table of an undisturbed one") {
  const Shell shell;
  const Run undisturbed = shell(kGrid + " --out calm");
  REQUIRE(undisturbed.status == 0);
  std::mt19937 random(6);
  std::uniform_real_distribution<double> share(0.02, 0.3);
  int kills = 0;
  for (const std::string folder : {"a", "b", "c"}) {
    for (int round = 0; round < 10; ++round) {
      const Run run = shell(fmt::format("timeout -s KILL {:.4f} {} --out {}",
                                        share(random) * undisturbed.seconds, kGrid, folder));
      REQUIRE((run.status == 0 || run.status == 128 + 9));
      kills += run.status == 0 ? 0 : 1;
    }
    CHECK(shell(fmt::format("{} --out {}", kGrid, folder)).out == undisturbed.out);
    CHECK(table_of(shell, folder) == table_of(shell, "calm"));
    CHECK(shell(fmt::format("find {} -name '.bpds-*' -o -name damaged", folder)).out.empty());
  }
  CHECK(kills >= 3);
}

TEST_CASE("a grid survives failing writes, a second process and damaged certificates") {
  const Shell shell;
  REQUIRE(shell(kGrid + " --out calm").status == 0);
  const std::string expected = table_of(shell, "calm");

  // A limit on the size of files makes writes fail in the middle, as a full disk does.
  const Run full =
      shell("trap '' XFSZ; ulimit -f 2; bpds grid -U 9 -n 2 -s 8 -q 2 --adaptive --out full");
  CHECK(full.status == 2);
  CHECK(full.says("cannot write"));
  CHECK(shell("trap '' XFSZ; ulimit -f 20; " + kGrid + " --out full").status == 2);
  CHECK(shell(kGrid + " --out full").status == 0);
  CHECK(table_of(shell, "full") == expected);

  CHECK(shell(fmt::format(
                  "{0} --out two > first & {0} --out two > second; wait $! && cmp first second",
                  kGrid))
            .status == 0);
  CHECK(table_of(shell, "two") == expected);

  shell(
      "truncate -s -1 two/cells/adaptive-U10-n2-s8-q2/search-8.bin; rm "
      "two/cells/adaptive-U9-n2-s8-q2/checked.json");
  CHECK(shell("bpds-check two").status == 1);
  CHECK(shell(kGrid + " --out two")
            .says("moved a damaged certificate to two/damaged/adaptive-U10-n2-s8-q2"));
  CHECK(table_of(shell, "two") == expected);
}

TEST_CASE("a certificate past a limit, or of a later release, is unknown in a grid, and stays") {
  for (const char* change : {R"(s/"space": 3/"space": 17/; s/"universe": 6/"universe": 600/)",
                             R"(s/"version": 2/"version": 1000/)"}) {
    const Shell shell;
    const std::string grid = "bpds grid -U 2 -n 1 -s 2 -q 1 --out g";
    REQUIRE(
        shell(
            fmt::format(
                "{} && bpds solve -U 6 -n 1 -s 3 -q 2 --engine search --disable pinned-bits,degree "
                "--certificate g/cells/x && sed -i '{}' g/cells/x/refutation.json",
                grid, change))
            .status == 0);
    CHECK(shell("bpds-check g").status == 3);
    CHECK(shell(grid).says("this certificate stays"));
    CHECK(shell("ls g/cells/x/refutation.json && ! ls g/damaged").status == 0);
  }
}

TEST_CASE("a cell that times out shows its interval, and gets twice the time on the next run") {
  const Shell shell;
  const std::string command = "bpds grid -U 8,12,40 -n 2 -s 8 -q 3 --timeout 0.25 --json --out g";
  const Run first = shell(command);
  CHECK(first.status == 3);
  const auto open = first.lines().at(1);
  CHECK(open["verdict"] == "unknown");
  CHECK(open["lower"] == 8);
  CHECK(open["upper"] == 39);
  CHECK(open["timeout"] == 0.25);
  CHECK(shell(command).lines().at(1)["timeout"] == 0.5);
  CHECK(shell("bpds-check g --json").json()["unknown_cells"] == 1);
}

TEST_CASE("the checker rejects a grid that says more than its certificates") {
  const Shell shell;
  REQUIRE(shell("bpds grid -U 5,6 -n 1 -s 3,4 -q 2 --out g && bpds grid -n 1 -s 3 -q 2 --out g")
              .status == 0);
  const auto original = formats::Json::parse(shell.read("g/grid.json"));
  // Cell 0 is (5,1;3,2), cell 1 is (6,1;3,2), and cell 4 is the largest U for s = 3.
  const std::vector<std::pair<std::string, formats::Json>> changes{
      {"/cells/0/verdict", "impossible"},
      {"/cells/0/universe", 6},
      {"/cells/0/capacity", 2},
      {"/cells/0/probes", 1},
      {"/cells/0/decoders", "and"},
      {"/cells/0/inferred", true},
      {"/cells/0/rests_on/scheme", "nonadaptive-U6-n1-s3-q2"},
      {"/cells/0/rests_on/scheme", "../cells/nonadaptive-U5-n1-s3-q2"},
      {"/cells/1/adaptive", true},
      {"/cells/1/space", 4},
      {"/cells/1/rests_on", formats::Json::object()},
      {"/cells/1/rests_on/refutation", "absent"},
      {"/cells/4/upper", 4},
      {"/cells/4/lower", 6},
      {"/cells/4/universe", 6},
      {"/cells/4/adaptive", true},
      {"/version", 2}};
  for (const auto& change : changes) {
    auto grid = original;
    grid[formats::Json::json_pointer(change.first)] = change.second;
    shell.write("g/grid.json", grid.dump());
    const int status = shell("bpds-check g").status;
    CHECK_MESSAGE((status == 1 || status == 2), change.first);
  }
  shell.write("g/grid.json", original.dump());
  CHECK(shell("bpds-check g").status == 0);
}

TEST_CASE("a grid believes no seal from elsewhere, and hides no certificate beside it") {
  const Shell shell;
  REQUIRE(
      shell(
          "bpds grid -U 3 -n 1 -s 2 -q 1 --out a && mkdir -p b/cells && cp -r a/cells/* b/cells/x")
          .status == 0);
  auto seal = formats::Json::parse(shell.read("b/cells/x/checked.json"));
  seal.erase("seal");
  seal["facts"][0]["universe"] = 1;
  storage::Sealed::write(shell.path("b/cells/x/checked.json"), "bpds-checked", seal);
  CHECK(shell("bpds grid -U 1 -n 1 -s 2 -q 1 --out b --json").json()["verdict"] == "exists");

  CHECK(shell("cp b/cells/x/*.bin b; sed 's/\"universe\": 3/\"universe\": 2/' "
              "b/cells/x/refutation.json > b/refutation.json; bpds-check b")
            .status == 1);
  CHECK(shell("mv a/grid.json . && ln -s ../grid.json a && bpds-check a").status == 2);
}

TEST_CASE("an export replaces a large certificate by a command that makes it again") {
  const Shell shell;
  REQUIRE(shell("bpds grid -U 6,7 -n 2 -s 6 -q 2 --out g").status == 0);
  REQUIRE(
      shell("truncate -s 2M g/cells/nonadaptive-U7-n2-s6-q2/padding && bpds report g --export copy")
          .status == 0);
  const Run partial = shell("bpds-check copy");
  CHECK(partial.status == 3);
  REQUIRE(shell("cd copy && " + partial.out.substr(partial.out.find("bpds solve"))).status == 0);
  CHECK(shell("bpds-check copy").status == 0);
  CHECK(shell("bpds report g --export copy").status == 2);
}

TEST_CASE("report writes each format") {
  const Shell shell;
  REQUIRE(shell("bpds grid -n 2 -s 7,8 -q 2 --both --out g").status == 0);
  CHECK(shell("bpds report g").says("adaptive      2  2  7    9\n"));
  CHECK(shell("bpds report g --format markdown -s 8").says("| adaptive | 2 | 2 | 9 |\n"));
  CHECK(shell("bpds report g --format latex").says("adaptive & $2$ & $2$ & $7$ & $9$ \\\\"));
  CHECK(shell("bpds report g -o g.csv && cat g.csv")
            .says("9,2,8,2,true,any,exists,universe,9,9,false,adaptive-U9-n2-s8-q2,adaptive-U10-n2-"
                  "s8-q2\n"));
  CHECK(shell("bpds report g --format jsonl").lines().size() == 4);
  CHECK(shell("bpds report g --format html").says(R"(<a href="#exists-adaptive-U9-n2-s8-q2">)"));
  for (const char* mistake : {"nowhere", "g -U 9", "g -o g.png"})
    CHECK(shell(fmt::format("bpds report {}", mistake)).status == 2);
}

}  // namespace bpds::test
