#include <stdexcept>
#include <stop_token>

#include <bpds/bpds.hpp>
#include <doctest/doctest.h>

#include "support/shell.hpp"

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

TEST_CASE("the library names bad arguments") {
  CHECK_THROWS_WITH_AS((void)api::solve({-1, 2, 3, 2}), doctest::Contains("universe"), api::Error);
  CHECK_THROWS_AS((void)api::solve({3, 2, 3, 2, false, "nand"}), api::Error);
  CHECK_THROWS_WITH_AS((void)api::solve({3, 2, 3, 2}, {.engine = "fast"}),
                       doctest::Contains("engine"), api::Error);
  CHECK_THROWS_WITH_AS((void)api::read_certificate("nowhere"), doctest::Contains("nowhere"),
                       api::Error);
}

}  // namespace bpds::test
