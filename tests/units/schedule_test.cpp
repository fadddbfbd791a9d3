#include <chrono>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include <doctest/doctest.h>

#include "solve/engines/exhaustive/chain.hpp"
#include "solve/run.hpp"
#include "support/schedule/scheduler.hpp"
#include "support/util/journal.hpp"
#include "trusted/checker/report.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::test {
namespace {

/// Waits for the end of each turn, and counts its starts.
schedule::Offer endless(const std::string& subject, int& starts) {
  const auto start = [&starts] {
    ++starts;
    return [](const StopToken& turn) {
      for (;; std::this_thread::sleep_for(std::chrono::milliseconds(1))) turn.throw_if_requested();
    };
  };
  return {.kind = "test", .subject = subject, .reason = "", .start = start, .pace = {0.01, 0}};
}

template <typename Error>
schedule::Offer failing(Error error) {
  return {"test", error.what(), "",
          [error] { return [error](const StopToken& /*turn*/) { throw error; }; }};
}

}  // namespace

TEST_CASE("the scheduler gives each turn to the task that has had least for its share") {
  int starts = 0;
  std::vector offers{endless("a", starts), endless("b", starts), endless("late", starts)};
  offers[1].share = 3;
  offers[2].delay = 1e6;
  schedule::Scheduler scheduler({});
  for (int turn = 0; turn < 12; ++turn) {
    const double a = scheduler.seconds_of("test a");
    const bool is_due = a <= scheduler.seconds_of("test b") / 3;
    REQUIRE(scheduler.take_turn(offers));
    CHECK((scheduler.seconds_of("test a") > a) == is_due);
  }
  CHECK(starts == 2);
  offers[0].share = 1e-9;
  offers[0].reserve = 0.99;
  const double before = scheduler.seconds_of("test a");
  scheduler.take_turn(offers);
  CHECK(scheduler.seconds_of("test a") > before);
  // A task that was dropped starts anew.
  scheduler.take_turn({offers[1]});
  scheduler.take_turn({offers[0]});
  CHECK(starts == 3);
}

TEST_CASE("a task may give up, but an internal error and a stop go through the scheduler") {
  const StopToken stop(std::make_shared<Journal>());
  schedule::Scheduler scheduler(stop);
  const schedule::Offer refused = failing(TooLarge("large"));
  CHECK(scheduler.take_turn({refused}));
  CHECK_FALSE(scheduler.take_turn({refused}));
  CHECK_THROWS_AS(std::rethrow_exception(scheduler.failure_of(refused)), TooLarge);
  CHECK_THROWS_AS(scheduler.take_turn({failing(InternalError("fault"))}), InternalError);
  CHECK(
      solve::failure_of(stop, [] { throw InternalError("fault"); })->starts_with("internal error"));
  CHECK(stop.journal()->take_remarks().size() == 1);
  CHECK_THROWS_AS(checker::report_on("", [](checker::Report&) { throw InternalError("fault"); }),
                  InternalError);
  stop.request("enough");
  CHECK_THROWS_WITH_AS(scheduler.take_turn({}), "enough", Stopped);
}

TEST_CASE("a search that assumed its premise is no fact until that is refuted") {
  const solve::Options options{solve::Engine::kSearch};
  solve::Findings findings(options);
  const Problem small{10, 2, 8, 2, true};
  const Problem large{11, 2, 9, 2, true};
  const auto is_refuted = [&] { return deduce::grounds_against(large, findings.knowledge()); };
  findings.keep(large, {{}, {exhaustive::search_step(large, {}, 10)}}, "search", {});
  CHECK((findings.awaits_premise(large) && !is_refuted()));
  findings.keep(small, {{}, {exhaustive::search_step(small, {}, std::nullopt)}}, "search", {});
  REQUIRE(is_refuted());
  CHECK(is_refuted()->steps().size() == 2);
}

TEST_CASE("the diagonal chain rests on counting, and each step on the one before") {
  const Derivation steps = exhaustive::diagonal_chain({13, 2, 10, 2, true}, {});
  CHECK(steps.front().method == RefutationStep::Method::kCounting);
  for (std::size_t at = 1; at < steps.size(); ++at)
    CHECK(exhaustive::premise_of(steps[at]) == steps[at - 1].problem);
  CHECK(exhaustive::diagonal_chain({5, 2, 5, 2}, {}).size() == 1);
}

}  // namespace bpds::test
