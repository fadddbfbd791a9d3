// Which tasks are on offer for a goal, and what the store of facts makes of its facts.
#include "solve/agenda.hpp"

#include <algorithm>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include <doctest/doctest.h>

#include "solve/engines/exhaustive/chain.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::test {
namespace {

struct Planner {
  explicit Planner(solve::Engine engine, const Problem& problem)
      : options{.engine = engine}, goal{problem} {
    goal.reductions = deduce::reductions_of(problem, findings.knowledge().switches, {});
  }

  /// The tasks of one kind, by their subjects.
  std::vector<std::string> offered(const std::string& kind) {
    std::vector<std::string> subjects;
    for (const schedule::Offer& offer : agenda.offers_for(goal)) {
      if (offer.kind == kind) subjects.push_back(offer.subject);
    }
    return subjects;
  }

  solve::Options options;
  solve::Goal goal;
  solve::Findings findings{options};
  schedule::Scheduler scheduler{{}};
  solve::Agenda agenda{options, findings, scheduler};
};

deduce::Fact fact_on(const Problem& problem, Verdict verdict) {
  return {.name = to_string(problem), .problem = problem, .verdict = verdict, .engine = "search"};
}

}  // namespace

TEST_CASE("the agenda offers a named engine alone, and the finder only beside auto") {
  const Problem problem{11, 2, 9, 2, true};
  Planner named(solve::Engine::kCadical, problem);
  CHECK(named.offered("cadical") == std::vector{to_string(problem)});
  CHECK(named.offered("search").empty());
  Planner search(solve::Engine::kSearch, problem);
  CHECK(search.offered("search").size() > 1);
  CHECK(search.offered("symmetric").empty());
  CHECK(std::ranges::count(Planner(solve::Engine::kAuto, problem).offered("symmetric"),
                           to_string(problem)) == 1);
}

TEST_CASE("a refuted smaller problem leaves the agenda, and raises the degree of the search") {
  Planner planner(solve::Engine::kSearch, {12, 2, 9, 2, true});
  const int degree = planner.agenda.own_step(planner.goal).degree;
  const Problem smaller{10, 2, 8, 2, true};
  planner.findings.keep(smaller, {{}, {exhaustive::search_step(smaller, {}, std::nullopt)}},
                        "search", {});
  CHECK(degree == 2);
  CHECK(planner.agenda.own_step(planner.goal).degree == 3);
  for (const std::string& subject : planner.offered("search"))
    CHECK_FALSE(subject.starts_with(to_string(smaller)));
}

TEST_CASE("past every limit the agenda offers nothing, and says which limits those are") {
  Planner planner(solve::Engine::kAuto, {100'000, 5, 50'000, 13});
  CHECK(planner.agenda.offers_for(planner.goal).empty());
  CHECK_THROWS_WITH_AS(planner.agenda.give_up(planner.goal), doctest::Contains("its limit is 16"),
                       TooLarge);
}

TEST_CASE("the store of facts gives the same interval in any order, and keeps only the strongest") {
  // The truth here is that a scheme exists while U <= 2 s.
  std::mt19937 random(5);
  for (int trial = 0; trial < 50; ++trial) {
    std::vector<deduce::Fact> told;
    std::optional<int> lower;
    std::optional<int> upper;
    for (int count = 0; count < 8; ++count) {
      const Problem problem{1 + static_cast<int>(random() % 20), 2, 3 + count % 5, 2};
      const bool exists = problem.universe <= 2 * problem.space;
      told.push_back(fact_on(problem, exists ? Verdict::kExists : Verdict::kImpossible));
      if (exists && problem.space <= 5) lower = std::max(lower.value_or(0), problem.universe);
      if (!exists && problem.space >= 5) upper = std::min(upper.value_or(99), problem.universe - 1);
    }
    for (int order = 0; order < 3; ++order) {
      std::ranges::shuffle(told, random);
      deduce::Facts facts;
      for (const deduce::Fact& fact : told) facts.keep(fact);
      const Conclusion conclusion = facts.cell(largest_universe({0, 2, 5, 2})).conclusion;
      REQUIRE((conclusion.lower == lower && conclusion.upper == upper));
      const std::vector<deduce::Fact> kept = facts.strongest();
      for (const deduce::Fact& fact : kept) {
        REQUIRE(std::ranges::count_if(kept, [&](const deduce::Fact& other) {
                  return other.verdict == fact.verdict &&
                         bears_on({fact.problem}, other.problem, other.verdict);
                }) == 1);
      }
    }
  }
}

TEST_CASE("a store of facts shows those that it was given, and leaves them as they are") {
  deduce::Facts given;
  given.keep(fact_on({9, 2, 8, 2, true}, Verdict::kExists));
  deduce::Facts own(&given);
  own.keep(fact_on({10, 2, 8, 2, true}, Verdict::kImpossible));
  CHECK(own.strongest().size() == 2);
  CHECK(given.strongest().size() == 1);
  CHECK(own.cell({{11, 3, 8, 2}}).conclusion.verdict == Verdict::kImpossible);
  CHECK(own.cell({{10, 2, 8, 3, true}}).conclusion.verdict == Verdict::kUnknown);
}

}  // namespace bpds::test
