#include <algorithm>
#include <map>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include <doctest/doctest.h>

#include "helpers/brute_force.hpp"
#include "helpers/shell.hpp"
#include "solve/solve.hpp"
#include "support/util/writing.hpp"

namespace bpds::test {
namespace {

using solve::Engine;

Verdict expected_verdict(const Problem& problem) {
  static std::map<std::string, Verdict> known;
  const auto [entry, is_new] = known.try_emplace(to_string(normalised(problem)));
  if (is_new)
    entry->second = exists_by_brute_force(problem) ? Verdict::kExists : Verdict::kImpossible;
  return entry->second;
}

void require_verdict(const Problem& problem, const solve::Options& options, Verdict expected) {
  const solve::Answer answer = solve::decide(problem, options);
  INFO(to_string(problem), " by ", answer.engine, ": ", answer.reason);
  REQUIRE(answer.verdict == expected);
  REQUIRE(answer.checked == (expected == Verdict::kExists || options.certificate.has_value()));
}

/// All switches on, then each of `names` off alone, then all of them off.
std::vector<Switches> variations(const std::vector<std::string_view>& names) {
  std::vector<Switches> all(2);
  for (const auto& info : kSwitches) {
    if (std::ranges::count(names, info.name) == 0) continue;
    all[1].*info.field = false;
    all.emplace_back().*info.field = false;
  }
  return all;
}

const std::vector<std::string_view> kFormulaSwitches{"empty-zeros",  "ordered-probes", "lazy-sets",
                                                     "idle-slots",   "tree-order",     "room",
                                                     "memory-table", "lemma-clauses"};
const std::vector<std::string_view> kSearchSwitches{"orbits",      "flips",  "isomorphs",
                                                    "pinned-bits", "degree", "simd"};

/// Under the first variation all problems are tried. Under the others, one of each that are equal
/// once normalised; solvers, which are slow to start, take one of those at random. A formula with
/// more sets than memories is a pigeonhole formula, on which solvers are slow, so those get no more
/// than eight sets.
void compare_with_brute_force(Engine engine, const std::vector<Switches>& switch_sets,
                              bool certify) {
  const ScratchFolder folder;
  std::mt19937 random(3);
  for (const Decoders& decoders : sample_classes()) {
    for (const Problem& problem : tiny_problems(decoders)) {
      const bool by_formula = engine != Engine::kAuto && engine != Engine::kSearch;
      if (by_formula && (count_sets(problem.universe, problem.capacity) > 8 ||
                         (problem.adaptive && counts_ones(decoders))))
        continue;
      // Cutting n and q down is the same step in every class, and CaDiCaL meets it in all of them.
      const bool is_slow_to_start = engine == Engine::kCms || engine == Engine::kZ3;
      if (is_slow_to_start && problem != normalised(problem) && decoders != Decoders{}) continue;
      const std::size_t drawn = random() % switch_sets.size();
      for (std::size_t at = 0; at < switch_sets.size(); ++at) {
        if (by_formula && at != 0 && at != drawn) continue;
        solve::Options options{engine, switch_sets[at]};
        if (certify && problem == normalised(problem)) options.certificate = folder.path();
        require_verdict(problem, options, expected_verdict(problem));
        if (problem != normalised(problem)) break;
      }
    }
  }
}

Problem random_problem(std::mt19937& random, int least_space, int most_space) {
  const auto between = [&](int low, int high) {
    return low + static_cast<int>(random() % (high - low + 1));
  };
  const auto classes = sample_classes();
  const int space = between(least_space, most_space);
  const Decoders decoders = between(0, 2) == 0 ? Decoders{} : classes[random() % classes.size()];
  const int probes = decoders == Decoders{} ? 2 : between(2, 4);
  return {space + between(-1, 2), between(1, 3), space, probes, between(0, 1) == 1, decoders};
}

}  // namespace

TEST_CASE("auto agrees with brute force, and certifies") {
  compare_with_brute_force(Engine::kAuto, {{}}, true);
}
TEST_CASE("search agrees with brute force") {
  compare_with_brute_force(Engine::kSearch, variations(kSearchSwitches), false);
}
TEST_CASE("search certifies every tiny refutation") {
  compare_with_brute_force(Engine::kSearch, {{}}, true);
}
TEST_CASE("cadical agrees with brute force") {
  compare_with_brute_force(Engine::kCadical, variations(kFormulaSwitches), false);
}
TEST_CASE("cadical certifies every tiny refutation") {
  compare_with_brute_force(Engine::kCadical, {{}}, true);
}
#ifdef BPDS_HAS_CRYPTOMINISAT
TEST_CASE("cms agrees with brute force") {
  compare_with_brute_force(Engine::kCms, {{}, in_first_encoding(), plain()}, false);
}
TEST_CASE("cms certifies every tiny refutation") {
  compare_with_brute_force(Engine::kCms, {{}}, true);
}
#endif
TEST_CASE("z3 agrees with brute force") {
  compare_with_brute_force(Engine::kZ3, {{}, plain()}, false);
}

TEST_CASE("all engines agree with brute force on four bits") {
  std::mt19937 random(1);
  const ScratchFolder folder;
  for (int round = 0; round < 50; ++round) {
    const Problem problem = random_problem(random, 4, 4);
    for (const Engine engine :
         {Engine::kSearch, Engine::kCadical, sat_engines().back(), Engine::kZ3}) {
      if (engine != Engine::kSearch && count_sets(problem.universe, problem.capacity) > 7) continue;
      require_verdict(problem, {engine, {}, {}, 1, 0, folder.path()}, expected_verdict(problem));
    }
  }
}

TEST_CASE("search gives one certified verdict whatever its switches and threads") {
  std::mt19937 random(2);
  const ScratchFolder folder;
  std::map<Verdict, int> seen;
  for (int round = 0; round < 80; ++round) {
    const Problem problem = random_problem(random, 5, 5);
    const Verdict verdict = solve::decide(problem, {Engine::kSearch}).verdict;
    ++seen[verdict];
    for (const Switches& switches : variations(kSearchSwitches)) {
      require_verdict(problem, {Engine::kSearch, switches, {}, 1 + round % 3, 0, folder.path()},
                      verdict);
    }
  }
  CHECK(seen[Verdict::kExists] > 10);
  CHECK(seen[Verdict::kImpossible] > 10);
}

TEST_CASE("the SIMD and portable kernels visit the same nodes at every table width") {
  for (int space = 6; space <= 12; ++space) {
    const Problem problem{space + 1, 2, space, 2, false};
    Switches portable;
    portable.simd = false;
    const auto fast = solve::decide(problem, {Engine::kSearch});
    CHECK(fast.verdict == Verdict::kImpossible);
    CHECK(fast.nodes == solve::decide(problem, {Engine::kSearch, portable}).nodes);
    require_verdict({space + 1, 1, space, 2, true}, {Engine::kSearch, portable}, Verdict::kExists);
  }
}

}  // namespace bpds::test
