#include <cstdint>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <vector>

#include <bpds/bpds.hpp>
#include <doctest/doctest.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("the library solves, certifies, checks and reads back") {
  const Shell shell;
  const api::Problem problem{0, 2, 8, 2, true};
  const api::Optimum optimum =
      api::optimise(problem, api::Parameter::kUniverse, {.certificate = shell.path("out")});
  CHECK(optimum.lower == 9);
  CHECK(optimum.upper == 9);
  CHECK(api::check(shell.path("out")).verified.back() == "the largest universe is 9");
  const api::Certificate certificate = api::read_certificate(shell.path("out"));
  CHECK(certificate.refuted == api::Problem{10, 2, 8, 2, true});
  const api::Memory& memory = certificate.scheme.value().memories.at({3, 7});
  for (int element = 0; element < 9; ++element)
    CHECK(certificate.scheme->queries[element].answer(memory) == (element == 3 || element == 7));

  const api::Report report = api::check(BPDS_SOURCE_DIR "/models/failing/note-1-4.bpds");
  CHECK(report.status == api::Report::Status::kInvalid);
  CHECK(report.counterexample.has_value());
}

TEST_CASE("the library discovers a scheme, and tells of each better one") {
  const Shell shell;
  std::string last;
  const api::Discovery discovery =
      api::discover({.capacity = 2, .probes = 3}, {.certificate = shell.path("out")},
                    [&](const api::Discovered& better) { last = better.exponent; });
  CHECK(discovery.best.value().exponent == "1/2");
  CHECK(last == "1/2");
  CHECK(discovery.exhausted);
  CHECK(discovery.lower_bound.value == "1/2");
  CHECK(api::check(shell.path("out")).verified.at(0) == discovery.best.value().theorem);
  CHECK_THROWS_AS((void)api::discover({.capacity = 9, .probes = 3}), api::Error);
}

TEST_CASE("the library discovers a lower bound, and tells of each better one") {
  const Shell shell;
  std::vector<std::string> seen;
  const api::LowerBoundDiscovery discovery = api::discover_lower_bound(
      {.capacity = 3, .probes = 2, .adaptive = true}, {.certificate = shell.path("out")},
      [&](const api::ProvedBound& better) { seen.push_back(better.exponent); });
  CHECK(seen == std::vector<std::string>{"1/2", "2/3"});
  CHECK(discovery.tight);
  CHECK(discovery.scheme.value().value == "2/3");
  CHECK(api::check(shell.path("out")).verified.at(0) == discovery.best.theorem);
  CHECK_THROWS_AS((void)api::read_certificate(shell.path("out")), api::Error);
  CHECK_THROWS_AS((void)api::discover_lower_bound({.capacity = 0, .probes = 3}), api::Error);
}

TEST_CASE("the library takes paths as the command line does") {
  const Shell shell;
  REQUIRE(shell("gzip <$SOURCE/models/cube.bpds >a.bpds.gz; bpds solve -U 10 -n 2 -s 8 -q 2 "
                "--adaptive --certificate ten")
              .status == 0);
  CHECK(api::check(shell.path("a.bpds.gz")).status == api::Report::Status::kValid);
  CHECK(api::check_model("cube", {{"n", 4}, {"k", 3}}).status == api::Report::Status::kInvalid);
  CHECK(api::solve({14, 2, 9, 2, true}, {.given = {shell.path("ten")}}).engine == "lemma");
}

TEST_CASE("the library reports progress, and can be cancelled from there") {
  for (const char* engine : {"auto", "cadical"}) {
    std::stop_source source;
    const api::Options options{.engine = engine,
                               .stop = source.get_token(),
                               .progress = [&](const api::Progress& progress) {
                                 if (!progress.stage.empty()) source.request_stop();
                               }};
    const api::Answer answer = api::solve({14, 2, 8, 3}, options);
    CHECK(answer.verdict == api::Verdict::kUnknown);
    CHECK(answer.reason == "cancelled");
  }
  CHECK_THROWS_AS(
      (void)api::solve({14, 2, 8, 3},
                       {.progress = [](const api::Progress&) { throw std::logic_error("stop"); }}),
      std::logic_error);
}

TEST_CASE("the library counts, runs grids, builds, bounds, proves and decides randomized schemes") {
  const Shell shell;
  CHECK(api::count({12, 2, 9, 9, false, "and"}).schemes.size() == 1);

  const auto cells = api::run_grid(
      {.capacities = {2}, .spaces = {8, 7}, .probes = {2}, .both = true}, shell.path("g"));
  REQUIRE(cells.size() == 4);
  CHECK((cells[3].problem.adaptive && cells[3].parameter == api::Parameter::kUniverse &&
         cells[3].upper == 9));
  CHECK(api::read_grid(shell.path("g"))[3].scheme == cells[3].scheme);
  CHECK(api::check(shell.path("g")).status == api::Report::Status::kValid);
  CHECK_THROWS_AS((void)api::run_grid({{-1}, {1}, {1}, {1}}, shell.path("g")), api::Error);

  const api::Construction blocks("two-probe-blocks", std::int64_t{1} << 33, 2);
  CHECK(blocks.space() == 3 << 22);
  const api::Runs memory = blocks.store({5, 4'000'000'000});
  CHECK((blocks.query(4'000'000'000, memory) && !blocks.query(6, memory)));
  CHECK_THROWS_AS((void)blocks.store({1, 2, 3}), api::Error);
  CHECK(api::Construction("polynomial", 25, 2, {{"q", 5}}).check().status ==
        api::Report::Status::kValid);
  CHECK_THROWS_WITH_AS(api::Construction("polynomal", 9, 2), doctest::Contains("did you mean"),
                       api::Error);
  CHECK(api::check_model(BPDS_SOURCE_DIR "/models/two-probe-blocks.bpds", {{"n", 4}}).status ==
        api::Report::Status::kInvalid);

  for (const api::Bound& bound : api::bounds({"100000000000000000000", "2", 2})) {
    if (bound.is_best) CHECK(bound.space == "100000000000000000000");
  }
  CHECK(api::prove("two-probes-all-sizes").status == "proved");
  const api::RandomizedAnswer least = api::solve_randomized({3, 1, 2, 1}, {});
  CHECK((least.scheme.value().error == "1/3" && !least.checked));
  CHECK(api::solve_randomized({3, 1, 2, 1}, {"1/4"}).verdict == api::Verdict::kImpossible);
}

TEST_CASE("the library examines and completes models") {
  const std::string cube = BPDS_SOURCE_DIR "/models/cube.bpds";
  CHECK(api::examine_model(cube, {.for_all = {{"k", 1}}}).space_formula == "3 k^2");
  CHECK(api::examine_model(cube, {.parameters = {{"n", 4}}, .for_all = {{"k", 1}}})
            .parameters.at("k") == 3);
  const api::ModelReport failing = api::examine_model(cube, {.parameters = {{"n", 5}, {"k", 3}},
                                                             .method = "orbits",
                                                             .all_counterexamples = true,
                                                             .largest_capacity = true});
  CHECK((failing.largest_capacity == 3 && failing.sizes_done == 3 && failing.kinds_complete));
  CHECK((!failing.chain.empty() && !failing.kinds.empty()));
  CHECK_THROWS_AS((void)api::examine_model(cube, {.method = "fast"}), api::Error);
  const api::Completion done =
      api::complete(BPDS_SOURCE_DIR "/models/drafts/shifts.bpds", {{"n", 1}});
  CHECK((done.verdict == api::Verdict::kExists && done.holes.at("third").size() == 4));
  CHECK_THROWS_AS((void)api::complete(cube), api::Error);
}

TEST_CASE("the library reads a matrix of blocks, and names its elements") {
  const api::ModelReport examined = api::examine_text("x: 1 2\ny: 2 3\nz: 1 3\n", {.blocks = true});
  CHECK(examined.report.reason.starts_with("the set {x, y} has no memory"));
  CHECK(examined.labels == std::vector<std::string>{"x", "y", "z"});
  CHECK(examined.reading.starts_with("3 blocks with labels and 3 points"));
  CHECK(api::examine_text("11\n10\n", {.labels = {"both", "one"}})
            .report.reason.starts_with("the set {both} has no memory"));
  CHECK(api::examine_text("11\n10\n", {.labels = {"both"}}).report.status == Status::kUnreadable);
  CHECK_THROWS_AS((void)api::examine_model("cube", {.blocks = true}), api::Error);
}

TEST_CASE("the library names bad arguments") {
  CHECK_THROWS_WITH_AS((void)api::solve({-1, 2, 3, 2}), doctest::Contains("universe"), api::Error);
  CHECK_THROWS_AS((void)api::solve({3, 2, 3, 2, false, "nand"}), api::Error);
  CHECK_THROWS_WITH_AS((void)api::solve({3, 2, 3, 2}, {.engine = "fast"}),
                       doctest::Contains("engine"), api::Error);
  CHECK_THROWS_WITH_AS((void)api::read_certificate("nowhere"), doctest::Contains("nowhere"),
                       api::Error);
}

TEST_CASE("the library lists what fits of a scheme whose certificate needs no list") {
  const api::Scheme named = api::solve({30'000, 1, 60, 3}).scheme.value();
  REQUIRE((named.queries.size() == 30'000 && named.memories.size() == 30'001));
  CHECK(named.queries[29'999].answer(named.memories.at({29'999})));
  CHECK_FALSE(named.queries[29'998].answer(named.memories.at({29'999})));
  CHECK(api::solve({2'555'190, 1, 90, 4}).scheme.value().queries.empty());
}

TEST_CASE("the library takes and refuses the options that the command line does") {
  CHECK(api::solve_randomized({3, 1, 2, 1}, {"50%"}).verdict == Verdict::kExists);
  CHECK_THROWS_AS((void)api::solve_randomized({3, 1, 2, 1}, {"101%"}), api::Error);
}

TEST_CASE("the library writes a model's certificate whichever method is asked for") {
  const ScratchFolder folder;
  const auto path = folder.path() / "certificate";
  CHECK(api::examine_model("cube", {.parameters = {{"k", 2}}, .method = "orbits"},
                           {.certificate = path})
            .report.status == api::Report::Status::kValid);
  CHECK(api::check(path).status == api::Report::Status::kValid);
}

}  // namespace bpds::test
