// The lemmas `link` and `forcing` refute only sizes that are far past brute force. So these tests
// follow their proofs on random queries, and brute force confirms each failing set that a proof
// names.
#include "trusted/checker/query_lemmas.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <bitset>
#include <map>
#include <random>
#include <set>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include "schemes/linear/library.hpp"
#include "schemes/linear/sizes.hpp"
#include "solve/deduce/deduce.hpp"
#include "solve/deduce/published_schemes.hpp"
#include "studies/theorems/bounds.hpp"

namespace bpds::test {
namespace {

constexpr int kLemmaBits = 8;
using Accepted = std::bitset<1 << kLemmaBits>;

/// Literal 2b says that bit b is 0, and 2b + 1 that it is 1.
Accepted where_true(int literal) {
  Accepted memories;
  for (std::size_t memory = 0; memory < memories.size(); ++memory)
    memories[memory] = static_cast<int>(memory >> literal / 2 & 1) == literal % 2;
  return memories;
}

bool has_memory(const std::vector<Accepted>& queries, const std::set<int>& members,
                const std::set<int>& others) {
  Accepted left = ~Accepted();
  for (const int element : members) left &= queries[element];
  for (const int element : others) {
    if (!members.contains(element)) left &= ~queries[element];
  }
  return left.any();
}

/// A sign for each value of the shared bit: 0 for none, or 1 + the value that is asked for.
using Label = std::array<int, 2>;

bool can_agree(const Label& left, const Label& right) {
  return (left[0] != 0 && left[0] == right[0]) || (left[1] != 0 && left[1] == right[1]);
}
bool is_part_of(const Label& part, const Label& whole) {
  return (part[0] == 0 || part[0] == whole[0]) && (part[1] == 0 || part[1] == whole[1]);
}

}  // namespace

TEST_CASE("each set that the proof of the link lemma names has no memory") {
  std::mt19937 random(1);
  std::array<int, 2> named{};
  for (int round = 0; round < 60; ++round) {
    std::vector<Accepted> queries;
    std::set<int> aside;
    std::map<int, std::map<int, Label>> labels;
    std::array<Accepted, 2> left{where_true(0), where_true(1)};
    std::array<int, 2> set_aside{};
    for (int reader = 0; reader < 30; ++reader) {
      const int first = 1 + static_cast<int>(random() % (kLemmaBits - 2));
      const int second = first + 1 + static_cast<int>(random() % (kLemmaBits - 1 - first));
      Accepted& query = queries.emplace_back();
      for (const int value : {0, 1}) {
        const unsigned table = random() % 8 == 0 ? random() % 16 : 1U << random() % 5 & 15;
        for (int row = 0; row < 4; ++row) {
          if ((table >> row & 1) == 0) continue;
          query |= where_true(value) & where_true(2 * first + row % 2) &
                   where_true(2 * second + row / 2);
          if (!std::has_single_bit(table)) continue;
          labels[reader][first][value] = 1 + row % 2;
          labels[reader][second][value] = 1 + row / 2;
        }
        if (std::popcount(table) < 2 || (left[value] & query).none()) continue;
        left[value] &= ~query;
        aside.insert(reader);
        REQUIRE(++set_aside[value] <= kLemmaBits);
      }
    }
    std::erase_if(labels, [&](const auto& each) { return aside.contains(each.first); });
    for (const auto& [reader, own] : labels) {
      std::map<int, int> cover;
      for (const auto& [bit, label] : own) {
        for (const auto& [other, others] : labels) {
          if (other == reader || !others.contains(bit)) continue;
          if (is_part_of(others.at(bit), label)) cover[bit] = other;
          if (can_agree(label, others.at(bit))) continue;
          REQUIRE_FALSE(has_memory(queries, {reader, other}, aside));
          ++named[0];
        }
      }
      if (cover.size() < 2) continue;
      std::set<int> others = aside;
      others.insert(reader);
      REQUIRE_FALSE(has_memory(queries, {cover.begin()->second, cover.rbegin()->second}, others));
      ++named[1];
    }
  }
  CHECK((named[0] > 1000 && named[1] > 200));

  // What is left of the labels at one bit.
  int most = 0;
  for (unsigned family = 0; family < 1U << 9; family += 2) {
    bool is_allowed = true;
    for (int pair = 0; pair < 81; ++pair) {
      const Label left{pair % 3, pair / 3 % 3};
      const Label right{pair / 9 % 3, pair / 27};
      if (left != right && (family >> pair % 9 & family >> pair / 9 & 1) != 0)
        is_allowed &= can_agree(left, right) && !is_part_of(left, right);
    }
    if (is_allowed) most = std::max(most, std::popcount(family));
  }
  CHECK(checker::link_bound(301, 3) == ((2 + most) * 300 + 2) * 301 / 3);
}

TEST_CASE("each set that the proof of the forcing lemma names has no memory") {
  std::mt19937 random(2);
  int named = 0;
  for (int round = 0; round < 200; ++round) {
    // The literal of the first probe that leads to a branch is 2 first + side.
    struct Element {
      int first;
      std::array<int, 2> second;
    };
    std::vector<Element> elements;
    std::vector<Accepted> queries;
    // Each second literal stands on one side only, and is never that of a first bit.
    while (elements.size() < 36) {
      const Element element{
          static_cast<int>(random() % 4),
          {8 + static_cast<int>(random() % 4), 12 + static_cast<int>(random() % 4)}};
      elements.push_back(element);
      queries.push_back((where_true(2 * element.first) & where_true(element.second[0])) |
                        (where_true(2 * element.first + 1) & where_true(element.second[1])));
    }
    // For each side of element 0, the witness of each first bit.
    std::array<std::map<int, int>, 2> witnesses;
    std::set<int> used{0};
    for (const int side : {0, 1}) {
      for (int at = 0; at < std::ssize(elements); ++at) {
        if (elements[at].second[side] == elements[0].second[side] &&
            witnesses[side].emplace(elements[at].first, at).second)
          used.insert(at);
      }
    }
    std::set<int> members{0};
    std::set<int> others;
    int sides = 0;
    for (const int side : {0, 1}) {
      const auto forced = [&](int at) {
        return elements[at].second[elements[at].first == elements[0].first ? side : 1 - side];
      };
      std::map<int, int> by_bit;
      for (int at = 0; at < std::ssize(elements); ++at) {
        if (used.contains(at) || !witnesses[side].contains(elements[at].first)) continue;
        const int earlier = by_bit.emplace(forced(at) / 2, at).first->second;
        if (earlier == at) continue;
        if (forced(earlier) == forced(at)) members.insert(at);
        others.insert({at, earlier, witnesses[side][elements[at].first],
                       witnesses[side][elements[earlier].first]});
        used.insert({at, earlier});
        ++sides;
        break;
      }
    }
    if (sides < 2) continue;
    REQUIRE_FALSE(has_memory(queries, members, others));
    ++named;
  }
  CHECK(named > 150);
}

TEST_CASE("no lemma refutes a scheme that bpds knows, at any size") {
  int schemes = 0;
  const auto require_open = [&](Problem problem, const Big& space) {
    if (space > 2'000'000'000) return;
    problem.space = static_cast<int>(space.get_si());
    REQUIRE_MESSAGE(deduce::quick_verdict(problem, {.theta = false}) != Verdict::kImpossible,
                    to_string(problem));
    ++schemes;
  };
  for (const int universe : {500, 40'000, 2'000'000'000}) {
    for (int code = 0; code < 2 * 4 * 7; ++code) {
      Problem problem{universe, 1 + code / 8, 0, 2 + code / 2 % 4, code % 2 == 1};
      if (const auto best = linear::smallest_shipped(universe, problem))
        require_open(problem, best->second);
      problem.probes *= problem.probes - 1;
      problem.decoders = parse_decoders(code % 2 == 1 ? "any" : "and");
      if (const auto best = deduce::smallest_published(problem)) require_open(problem, best->space);
    }
  }
  CHECK(schemes > 200);
}

TEST_CASE("the lemmas together are at least as strong as each lower bound that has a value") {
  for (const auto& [universe, capacity, probes] : {std::array{100, 4, 3},
                                                   {1'000'000, 2, 2},
                                                   {1'000'000, 400, 3},
                                                   {2'000'000'000, 1'000, 3},
                                                   {2'000'000'000, 100'000, 3},
                                                   {1'000'000, 200'000, 3},
                                                   {1'000'000, 9, 5},
                                                   {1'000'000'000, 20'000, 6}}) {
    for (const theorems::Bound& bound :
         theorems::published_bounds({universe, capacity, static_cast<unsigned long>(probes)})) {
      if (!bound.is_lower || !bound.space || bound.source.starts_with("bpds")) continue;
      const Problem problem{universe, capacity, static_cast<int>(bound.space->get_si()) - 1,
                            probes};
      CHECK_MESSAGE(deduce::quick_verdict(problem, {}) == Verdict::kImpossible, bound.source,
                    " on ", to_string(problem));
    }
  }
}

}  // namespace bpds::test
