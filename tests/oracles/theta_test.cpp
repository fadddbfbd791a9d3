#include "trusted/checker/theta.hpp"

#include <algorithm>
#include <bit>
#include <random>
#include <set>
#include <vector>

#include <doctest/doctest.h>

#include "helpers/known_values.hpp"
#include "helpers/shell.hpp"
#include "solve/deduce/deduce.hpp"
#include "trusted/checker/paths.hpp"

namespace bpds::test {
namespace {

/// The sum, over all lists of disjoint pairs of `bits`, of the product of two paths' signs.
long signs_by_listing(unsigned bits, int pairs, unsigned first, unsigned second) {
  if (pairs == 0) return 1;
  long sum = 0;
  for (unsigned one = 1; one <= bits; one *= 2) {
    for (unsigned other = 2 * one; other <= bits; other *= 2) {
      const auto sign = [&](unsigned path) {
        return std::popcount(path & one) - std::popcount(path & other);
      };
      if ((bits & one) != 0 && (bits & other) != 0)
        sum += signs_by_listing(bits ^ one ^ other, pairs - 1, first, second) * sign(first) *
               sign(second);
    }
  }
  return sum;
}

/// What a square adds for two elements, straight from its definition.
long value_by_listing(int space, const Square& square, unsigned first, unsigned second,
                      unsigned difference) {
  const unsigned all = (1U << space) - 1;
  long sum = 0;
  for (unsigned set = 0; set <= all; ++set) {
    if (std::popcount(set) != square.size) continue;
    sum += signs_by_listing(set, square.pairs_inside, first, second) *
           signs_by_listing(all ^ set, square.pairs_outside, first, second) *
           square.coefficients[std::popcount(first & set)] *
           square.coefficients[std::popcount(second & set)] *
           (std::popcount(difference & set) % 2 == 0 ? 1 : -1);
  }
  return sum;
}

}  // namespace

TEST_CASE("the values of a square on the pairs of elements are those of its definition") {
  std::mt19937 random(5);
  const auto below = [&](int count) { return static_cast<int>(random() % count); };
  int varied = 0;
  for (int round = 0; round < 120; ++round) {
    const int space = 2 + below(5);
    const int probes = 1 + below(std::min(space, 4));
    Square square{below(space + 1), 0, 0, {}};
    square.pairs_inside = below(square.size / 2 + 1);
    square.pairs_outside = below((space - square.size) / 2 + 1);
    while (std::ssize(square.coefficients) <= probes)
      square.coefficients.push_back(below(199) - 99);
    const unsigned first = (1U << probes) - 1;
    std::set<Big> listed;
    for (unsigned second = 0; second < 1U << space; ++second) {
      for (unsigned difference = 0; std::popcount(second) == probes && difference < 1U << space;
           ++difference) {
        if ((difference & first) != 0 && (difference & second) != 0)
          listed.insert(value_by_listing(space, square, first, second, difference));
      }
    }
    const std::vector<Big> values = checker::pair_values(space, probes, {&square, 1}, {});
    REQUIRE(values[0] == value_by_listing(space, square, first, first, 0));
    REQUIRE(std::set(values.begin() + 1, values.end()) == listed);
    varied += listed.size() > 3 ? 1 : 0;
  }
  CHECK(varied > 20);
}

TEST_CASE("the theta lemma is exact for three probes from eight bits on, and spares what exists") {
  for (const int space : {8, 9, 10, 40}) {
    const Problem layer{space * (space - 1) * (space - 2) / 6, 1, space, 3, true};
    const Problem more = with_value(layer, Parameter::kUniverse, layer.universe + 1);
    CHECK(deduce::quick_verdict(layer, {}) != Verdict::kImpossible);
    CHECK(deduce::quick_verdict(more, {}) == Verdict::kImpossible);
  }
  CHECK(deduce::quick_verdict({57, 1, 8, 3}, {.theta = false}) == Verdict::kUnknown);
  for (const Problem& optimum : known_optima())
    REQUIRE_MESSAGE(deduce::quick_verdict(optimum, {}) != Verdict::kImpossible, to_string(optimum));
}

TEST_CASE("no squares pass for a problem that has a scheme") {
  const Shell shell;
  REQUIRE(shell("bpds solve -U 57 -n 1 -s 8 -q 3 --certificate . && bpds-check .").status == 0);
  const auto original = formats::Json::parse(shell.read("refutation.json"));
  REQUIRE(original["version"] == 3);
  const auto status_of = [&](const formats::Json& refutation) {
    shell.write("refutation.json", refutation.dump());
    return checker::check_certificate(shell.path(""), {}).status;
  };
  std::mt19937 random(7);
  for (int round = 0; round < 60; ++round) {
    auto refutation = original;
    auto& step = refutation["steps"][0];
    refutation["universe"] = step["universe"] = 56;
    auto& square = step["squares"][random() % step["squares"].size()];
    if (round % 3 == 1)
      square["coefficients"][random() % 4] =
          static_cast<int>(random() % 2'000'000'000) - 1'000'000'000;
    if (round % 3 == 2) square[round % 2 == 0 ? "size" : "pairs_inside"] = random() % 12;
    REQUIRE(status_of(refutation) == Status::kInvalid);
  }
  for (const char* squares :
       {"[]", R"([{"size": 1, "pairs_inside": 0, "pairs_outside": 0, "coefficients": [1]}])"}) {
    auto refutation = original;
    refutation["steps"][0]["squares"] = formats::Json::parse(squares);
    CHECK(status_of(refutation) == Status::kInvalid);
  }
}

}  // namespace bpds::test
