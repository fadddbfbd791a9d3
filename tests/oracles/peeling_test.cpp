// Peeling under any plan, against brute force and the direct search, with records that the checker
// must accept, and damaged ones that it must not.
#include <optional>
#include <random>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "helpers/brute_force.hpp"
#include "helpers/shell.hpp"
#include "solve/engines/exhaustive/chain.hpp"
#include "solve/engines/exhaustive/chain_step.hpp"
#include "solve/engines/exhaustive/stabiliser.hpp"
#include "support/storage/digest.hpp"
#include "trusted/checker/search_check.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::test {
namespace {

RefutationStep peeled_step(const Problem& problem, PeelingPlan plan,
                           std::optional<int> refuted = {}) {
  RefutationStep step = exhaustive::search_step(problem, {}, refuted);
  step.plan = std::move(plan);
  return step;
}

/// Nothing, if there is a scheme.
std::optional<std::string> peeled_record(const RefutationStep& step, int threads = 1) {
  std::string record;
  std::uint64_t nodes = 0;
  const auto sink = [&](std::string_view bytes, const auto&, std::uint64_t) { record += bytes; };
  const auto found =
      exhaustive::ChainStep(step.problem, step, {}, {})
          .search({.threads = threads, .sink = sink, .writes_record = true}, {}, nodes);
  return found ? std::nullopt : std::optional(record);
}

bool replays(const RefutationStep& step, std::string_view record,
             checker::Kernel kernel = checker::Kernel::kFastest,
             const checker::ByteRange& range = {}) {
  checker::ByteStream bytes([&] { return std::exchange(record, {}); }, "record");
  try {
    checker::Replay(step, {}, kernel).check(bytes, range);
    return true;
  } catch (const InvalidEvidence&) {
    return false;
  }
}

/// The schemes up to symmetry, as --count tells them apart.
std::set<std::set<exhaustive::Word>> kinds_of_schemes(const RefutationStep& step) {
  std::set<std::set<exhaustive::Word>> kinds;
  const auto visit = [&](std::span<const exhaustive::Word> queries,
                         const exhaustive::Candidates& all) {
    const auto point =
        all.point_after(exhaustive::canonical_relabelling(queries, all, step.problem.decoders));
    std::set<exhaustive::Word> kind;
    for (const exhaustive::Word id : queries) kind.insert(all.fingerprint(id, point));
    kinds.insert(kind);
  };
  std::uint64_t nodes = 0;
  exhaustive::ChainStep(step.problem, step, {}, {}).search({.visit = visit}, {}, nodes);
  return kinds;
}

PeelingPlan random_plan(const Problem& problem, std::mt19937& random) {
  PeelingPlan plan;
  for (int queries = problem.universe, bits = problem.space;
       queries >= 2 && bits >= 2 && (plan.empty() || random() % 4 != 0); --bits) {
    plan.push_back(2 + static_cast<int>(random() % std::min(queries - 1, 3)));
    queries -= plan.back() - 1;
  }
  return plan;
}

}  // namespace

TEST_CASE("peeling gives the verdict of brute force under any plan, and its records pass") {
  std::mt19937 random(34);
  int refuted = 0;
  int found = 0;
  for (const char* name : {"any", "and", "xor", "majority", "threshold", "table:0001",
                           "table:00010111", "three-table"}) {
    for (int trial = 0; trial < 24; ++trial) {
      const Decoders decoders = parse_decoders(name);
      const Problem problem =
          normalised({2 + static_cast<int>(random() % 3), 1 + static_cast<int>(random() % 2),
                      2 + static_cast<int>(random() % 2), 1 + static_cast<int>(random() % 3),
                      random() % 2 == 0 || is_always_adaptive(decoders), decoders});
      const RefutationStep step = peeled_step(problem, random_plan(problem, random));
      INFO(to_string(problem), fmt::format(" by {}", fmt::join(step.plan, " ")));
      const auto record = peeled_record(step);
      CHECK(record.has_value() != exists_by_brute_force(problem));
      ++(record ? refuted : found);
      if (record) CHECK(replays(step, *record, checker::Kernel::kPlain));
    }
  }
  CHECK(refuted >= 40);
  CHECK(found >= 20);
}

TEST_CASE("peeling meets the same schemes as the direct search, and refutes one element more") {
  std::mt19937 random(35);
  const auto in_class = [](Problem problem, const char* name) {
    problem.decoders = parse_decoders(name);
    return problem;
  };
  // Each has the largest universe for its space.
  for (const Problem& problem : {Problem{4, 2, 4, 2, true},
                                 {5, 2, 5, 2, true},
                                 {6, 2, 5, 3},
                                 {4, 3, 4, 3},
                                 {10, 1, 4, 2},
                                 in_class({9, 2, 9, 3}, "table:00000001"),
                                 in_class({7, 2, 7, 7}, "and"),
                                 in_class({5, 2, 5, 3}, "threshold"),
                                 in_class({4, 2, 4, 2}, "xor"),
                                 in_class({4, 2, 6, 2, true}, "three-table")}) {
    const auto direct = kinds_of_schemes(peeled_step(problem, {}));
    for (int trial = 0; trial < 2; ++trial) {
      const PeelingPlan plan = random_plan(problem, random);
      INFO(to_string(problem), fmt::format(" by {}", fmt::join(plan, " ")));
      CHECK(kinds_of_schemes(peeled_step(problem, plan)) == direct);
      const Problem larger = exhaustive::resized(problem, problem.universe + 1, problem.space);
      const RefutationStep step = peeled_step(larger, plan);
      const auto record = peeled_record(step);
      CHECK(record.has_value() == peeled_record(peeled_step(larger, {})).has_value());
      if (record) CHECK(replays(step, *record));
    }
  }
  const Problem nine{9, 2, 8, 2, true};
  const auto kinds = kinds_of_schemes(peeled_step(nine, {4, 2, 2}, 8));
  CHECK(kinds.size() == Shell()("bpds solve --count --json " + flags_for(nine)).json()["count"]);
  CHECK(kinds == kinds_of_schemes(peeled_step(nine, {3, 2, 2}, 8)));
}

TEST_CASE("an image cannot name a node before the root of an extension") {
  // The bit vector is a scheme. At those nodes only the readers of the new bit are kept.
  RefutationStep two{RefutationStep::Method::kSearch, {2, 1, 2, 1}};
  two.degree = 1;
  two.plan = {2};
  CHECK_FALSE(replays(two, std::string({0, 5, 8, 0, 2, 0, 9, 8, 0, 2, 0, 0})));
}

TEST_CASE("no record of random steps refutes a scheme by peeling") {
  std::mt19937 random(36);
  int steps = 0;
  for (int trial = 0; trial < 600; ++trial) {
    // The bit vector is a scheme. One bit less has none, which gives each bit a reader.
    const int size = 2 + trial % 2;
    RefutationStep step{RefutationStep::Method::kSearch, {size, 1 + trial / 2 % size, size, 1}};
    step.degree = 1;
    step.plan.assign(1 + random() % (size - 1), 2);
    // It keeps each step that the checker takes, and so walks on for as long as it can.
    std::string record;
    for (int attempt = 0; attempt < 60; ++attempt) {
      std::string next(1, static_cast<char>(random() % 3 == 0 ? 0 : random() % (8 * size + 8)));
      if (next[0] % 4 == 3) next += static_cast<char>(random() % size);
      for (int bit = 0; next[0] % 4 == 0 && next[0] > 0 && bit < size; ++bit)
        next += static_cast<char>(2 * bit + (random() % 4 == 0 ? 1 : 0));
      const std::string longer = record + next;
      if (!replays(step, longer, checker::Kernel::kPlain, {0, std::ssize(longer)})) continue;
      record = longer;
      ++steps;
      REQUIRE_FALSE(replays(step, record, checker::Kernel::kPlain));
    }
  }
  CHECK(steps > 2'000);
}

TEST_CASE("a record of peeling is the same on any threads, passes in parts, and fails if forged") {
  const RefutationStep step = peeled_step({11, 2, 9, 2, true}, {4, 2, 2, 2}, 10);
  const std::string record = peeled_record(step).value();
  CHECK(peeled_record(step, 3) == record);
  // Stored positions rely on this order. A change to it needs a new version of the record.
  CHECK(storage::digest(record) == "0e297b6d14f4dbca0b12336fc0acd62e");
  const auto size = std::ssize(record);
  for (int part = 0; part < 5; ++part)
    CHECK(
        replays(step, record, checker::Kernel::kFastest, {size * part / 5, size * (part + 1) / 5}));

  // Adaptive (9,2;8,2) has a scheme, so no record may refute it. With more members the same levels
  // demand more, and that record closes too early.
  const Problem possible{9, 2, 8, 2, true};
  const RefutationStep overstated =
      peeled_step(with_value(possible, Parameter::kCapacity, 3), {4, 2, 2});
  const std::string too_short = peeled_record(overstated).value();
  CHECK(replays(overstated, too_short));
  CHECK_FALSE(replays(peeled_step(possible, {4, 2, 2}), too_short));
  for (const PeelingPlan& plan :
       {PeelingPlan{3, 2, 2, 2}, {4, 2, 2}, {4, 2, 2, 2, 2}, {4, 1, 2, 2}, {12}, {}})
    CHECK_FALSE(replays(peeled_step(step.problem, plan, 10), record));

  // A branch that closes at once is a family with no extension. Dropping it, or passing it off as a
  // leaf, leaves that family uncovered.
  const RefutationStep small = peeled_step({8, 2, 7, 2, true}, {4, 2}, 7);
  const std::string whole = peeled_record(small).value();
  std::vector<std::pair<std::size_t, std::size_t>> families;
  std::size_t at = 0;
  const auto read = [&] {
    std::size_t number = 0;
    for (int shift = 0;; shift += 7) {
      number |= static_cast<std::size_t>(whole.at(at) & 127) << shift;
      if ((whole[at++] & 128) == 0) return number;
    }
  };
  for (std::size_t tree = 0, depth = 0; at < whole.size();) {
    const std::size_t start = at;
    const std::size_t code = read();
    if (code % 4 == 3) read();
    if (code % 4 == 0 && code > 0) at += small.problem.space;
    if (code == 0 && depth == 0) ++tree;
    if (code == 0 && depth > 0) --depth;
    if (code % 4 == 1 && ++depth == 5 && tree >= 1 && whole.at(at) == 0)
      families.emplace_back(start, at + 1);
  }
  REQUIRE(families.size() >= 5);
  int rejected = 0;
  for (const auto& [start, end] : families) {
    std::string as_leaf = whole;
    ++as_leaf[start];
    CHECK_FALSE(replays(small, as_leaf.erase(end - 1, 1)));
    rejected += replays(small, std::string(whole).erase(start, end - start)) ? 0 : 1;
  }
  CHECK(rejected == std::ssize(families));
}

}  // namespace bpds::test
