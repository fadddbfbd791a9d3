#include "trusted/checker/weights.hpp"

#include <algorithm>
#include <cstdint>
#include <random>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include "helpers/shell.hpp"
#include "solve/count.hpp"
#include "support/problem/queries.hpp"
#include "trusted/checker/lemmas.hpp"

namespace bpds::test {
namespace {

const Decoders kAnd{Decoders::Kind::kAnd};

/// The place of each query in the checker's list.
std::vector<int> numbers_of(const Queries& queries, const checker::QueryList& list, int space) {
  std::vector<int> numbers;
  for (const Query& query : queries) {
    checker::Table table(list.all_memories().size());
    for (unsigned memory = 0; memory < 1U << space; ++memory)
      table[memory / 64] |= static_cast<std::uint64_t>(query.answer(memory_of(memory, space)))
                            << memory % 64;
    int& number = numbers.emplace_back();
    while (!std::ranges::equal(list.table(number), table)) ++number;
  }
  return numbers;
}

}  // namespace

TEST_CASE("the bound on cover-free families is that of the lightest width") {
  for (int space = 2; space <= 40; ++space) {
    Big most = 0;
    for (int width = 1; width <= space; ++width) {
      // Each half of each cut counts a half, and the larger one is the less likely.
      Fraction weight = 0;
      for (int size = 0; size <= width && width < space; ++size)
        weight += fraction(binomial(width, size) * (space - width),
                           2 * space * binomial(space - 1, std::max(size, width - size)));
      if (width < space) most = std::max(most, Big(1 / weight));
      REQUIRE(checker::cover_free_bound({space, 2, space, width, false, kAnd}) == most);
    }
  }
  for (const auto& [space, bound] : {std::pair(12, 22), {13, 28}, {14, 36}, {17, 68}})
    CHECK(checker::cover_free_bound({100, 2, space, space, false, kAnd}) == bound);
}

TEST_CASE("no part of a scheme makes its other queries too heavy") {
  std::mt19937 random(11);
  for (const Problem& problem : {Problem{12, 2, 9, 9, false, kAnd},
                                 {13, 2, 10, 5, false, kAnd},
                                 {17, 2, 11, 11, false, kAnd},
                                 {10, 1, 5, 5, false, kAnd},
                                 {7, 1, 4, 2},
                                 {19, 1, 5, 3, false, conjunctions_of(3)},
                                 {25, 1, 6, 3, false, conjunctions_of(3)}}) {
    const solve::Answer answer = solve::decide(problem, {solve::Engine::kSymmetric});
    REQUIRE(answer.scheme);
    const checker::QueryList list(problem, Layout(problem.space), {});
    std::vector<int> numbers =
        numbers_of(answer.scheme.value_or(Scheme()).queries, list, problem.space);
    for (int round = 0; round < 200; ++round) {
      std::ranges::shuffle(numbers, random);
      const std::span all(numbers);
      const std::size_t chosen = random() % all.size();
      REQUIRE_FALSE(checker::is_too_heavy(problem, list, all.first(chosen), all.subspan(chosen)));
    }
  }
}

TEST_CASE("the weights rule loses no scheme") {
  std::size_t total = 0;
  for (const Problem& problem : {Problem{12, 2, 9, 9, false, kAnd},
                                 {10, 2, 9, 4, false, kAnd},
                                 {13, 2, 10, 5, false, kAnd},
                                 {9, 3, 9, 5, false, kAnd},
                                 {7, 1, 4, 2, false, conjunctions_of(2)},
                                 {8, 1, 5, 2, false, conjunctions_of(2)},
                                 {10, 1, 4, 3, false, conjunctions_of(3)},
                                 {18, 1, 5, 3, false, conjunctions_of(3)}}) {
    const std::size_t count = solve::count_schemes(problem, {}).schemes.size();
    CHECK_MESSAGE(
        count == solve::count_schemes(problem, {.switches = {.weights = false}}).schemes.size(),
        to_string(problem));
    total += count;
  }
  CHECK(total > 20);
}

TEST_CASE("a record that rests on weights passes only with that lemma, and not for a smaller U") {
  for (const Problem& problem :
       {Problem{14, 2, 10, 10, false, kAnd}, {20, 1, 5, 3, false, conjunctions_of(3)}}) {
    const Shell shell;
    REQUIRE(shell("bpds solve --engine search --certificate . " + flags_for(problem))
                .says("the checker accepts the refutation"));
    const auto original = formats::Json::parse(shell.read("refutation.json"));
    CHECK(original["version"] == 3);
    auto without = original;
    auto& lemmas = without["steps"].back()["lemmas"];
    lemmas.erase(std::ranges::find(lemmas, "weights") - lemmas.begin());
    auto smaller = original;
    smaller["universe"] = problem.universe - 1;
    smaller["steps"].back()["universe"] = problem.universe - 1;
    smaller["steps"].back()["degree"] = original["steps"].back()["degree"].get<int>() - 1;
    for (const auto& refutation : {without, smaller}) {
      shell.write("refutation.json", refutation.dump());
      CHECK(shell("bpds-check .").says("a case is not covered"));
    }
  }
}

TEST_CASE("a checkpoint that was begun without weights goes on without them") {
  const Shell shell;
  // Choosing a plan for this search would put its first checkpoint off by many seconds.
  const std::string solve =
      "bpds solve -U 27 -n 2 -s 13 -q 5 --decoders and --engine search --checkpoint place "
      "--disable peeling";
  REQUIRE(
      shell(solve + ",weights & until ls place/*-U27-*.json; do sleep 0.1; done; kill $!; wait $!")
          .says("unknown"));
  CHECK(shell(solve + " --timeout 1").says("goes on without the weights rule"));
}

}  // namespace bpds::test
