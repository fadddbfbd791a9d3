#include "trusted/checker/lemmas.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <random>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include "helpers/brute_force.hpp"
#include "helpers/known_values.hpp"
#include "helpers/shell.hpp"
#include "solve/deduce/deduce.hpp"
#include "solve/publish.hpp"
#include "solve/solve.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/paths.hpp"

namespace bpds::test {
namespace {

/// Whether a scheme exists: by brute force up to three bits, and past that by a search with no
/// lemma.
bool has_scheme(const Problem& problem) {
  static std::map<std::string, bool> known;
  const auto [entry, is_new] = known.try_emplace(to_string(normalised(problem)));
  if (!is_new) return entry->second;
  if (problem.space <= 3 && problem.universe <= 5)
    return entry->second = exists_by_brute_force(problem);
  const Verdict verdict =
      solve::decide(problem, {solve::Engine::kSearch, {.pinned_bits = false}}).verdict;
  REQUIRE(verdict != Verdict::kUnknown);
  return entry->second = verdict == Verdict::kExists;
}

/// The tiny problems of every class, and for `any` all universes up to the counting bound on four
/// bits.
std::vector<Problem> problems_for_lemmas() {
  std::vector<Problem> problems;
  for (const Decoders& decoders : sample_classes())
    std::ranges::copy(tiny_problems(decoders), std::back_inserter(problems));
  for (int code = 0; code < 2 * 3 * 3 * 3; ++code) {
    Problem problem{5, 1 + code % 3, 2 + code / 3 % 3, 1 + code / 9 % 3, code >= 27};
    for (; !sets_outnumber_memories(problem); ++problem.universe) problems.push_back(problem);
  }
  for (int space = 4; space <= 7; ++space) {
    for (int universe = 5; universe <= 10; ++universe)
      problems.push_back({universe, 2, space, space, false, {Decoders::Kind::kAnd}});
  }
  return problems;
}

}  // namespace

TEST_CASE("no lemma refutes a problem that has a scheme, and each refutes more than counting") {
  for (const auto refutes :
       {checker::dimension_refutes, checker::meshulam_refutes, checker::divisibility_refutes,
        checker::weights_refute, checker::bollobas_refutes}) {
    int beyond_counting = 0;
    for (const Problem& problem : problems_for_lemmas()) {
      if (!refutes(problem)) continue;
      REQUIRE_MESSAGE(!has_scheme(problem), to_string(problem));
      beyond_counting += problem.probes > 0 && !sets_outnumber_memories(problem) ? 1 : 0;
    }
    CHECK(beyond_counting > 0);
    for (const Problem& optimum : known_optima())
      REQUIRE_MESSAGE(!refutes(optimum), to_string(optimum));
  }
}

TEST_CASE("each reduction turns a problem with a scheme into one with a scheme") {
  for (const auto reduces_to :
       {checker::after_restriction, checker::after_one_element, checker::after_conjunctions}) {
    int cases = 0;
    for (const Problem& problem : problems_for_lemmas()) {
      const auto smaller = reduces_to(problem);
      // Past six probes a conjunction has no class, and no search can list all queries.
      if (!smaller || smaller->probes > 6 || !has_scheme(problem)) continue;
      REQUIRE_MESSAGE(has_scheme(*smaller), to_string(problem), " to ", to_string(*smaller));
      ++cases;
    }
    CHECK(cases > 20);
  }
}

TEST_CASE("Meshulam's bound equals its formula, and the codewords reach the known optima") {
  for (int space = 1; space <= 80; ++space) {
    for (int probes = 1; probes <= space; ++probes) {
      const Big all = Big(1) << space;
      REQUIRE(checker::meshulam_bound(space, probes) ==
              (all - 1) * binomial(space, probes) / (all - binomial_sum(space, probes - 1)));
    }
  }
  for (const Problem& problem : {Problem{7, 1, 4, 2}, {19, 1, 5, 3}, {69, 1, 7, 4}, {25, 1, 6, 3}})
    CHECK_MESSAGE(solve::decide(problem, {solve::Engine::kSymmetric}).verdict == Verdict::kExists,
                  to_string(problem));
}

TEST_CASE("the lemma for larger sets equals its formula, and beats the others for three probes") {
  for (int code = 0; code < 40 * 3 * 14; ++code) {
    const Problem problem = normalised({2 + code % 40, 2 + code / 40 % 3, 4 + code / 120, 2});
    const int size = std::min(problem.capacity, problem.space / 2);
    const Big all = Big(1) << problem.space;
    const bool is_over =
        binomial(problem.universe, size) * (all - binomial_sum(problem.space, 2 * size - 1)) >
        (all - binomial_sum(problem.universe, size - 1)) * binomial(problem.space, 2L * size);
    // Counting covers the cases in which rounding weakens the lemma.
    if (!sets_outnumber_memories(problem) &&
        binomial_sum(problem.universe, size - 1) <= binomial_sum(problem.space, 2 * size - 1))
      REQUIRE_MESSAGE(checker::bollobas_refutes(problem) == is_over, to_string(problem));
    REQUIRE((is_over || !checker::bollobas_refutes(problem)));
  }
  CHECK(deduce::quick_verdict({26, 2, 9, 3, true}, {}) == Verdict::kImpossible);
  CHECK(deduce::quick_verdict({26, 2, 9, 3, true}, {.bollobas = false}) == Verdict::kUnknown);
}

TEST_CASE("auto gives the search's verdict whichever lemma is off") {
  for (const SwitchInfo& info : kSwitches) {
    if (info.part != SwitchInfo::kDeduction) continue;
    const ScratchFolder folder;
    solve::Options options{.certificate = folder.path()};
    options.switches.*info.field = false;
    for (const Problem& problem : problems_for_lemmas()) {
      if (problem.universe < 5) continue;
      const solve::Answer answer = solve::decide(problem, options);
      INFO(to_string(problem), " without ", std::string(info.name), ": ", answer.reason);
      REQUIRE((answer.checked && answer.scheme.has_value() == has_scheme(problem)));
      for (const RefutationStep& step : answer.refutation ? answer.refutation->steps : Derivation())
        REQUIRE(to_string(step.method) != info.name);
    }
  }
}

TEST_CASE("a derivation that is mutated into a false one is rejected") {
  std::mt19937 random(3);
  std::set<std::string> methods;
  int false_steps = 0;
  for (const Problem& problem : {Problem{8, 1, 4, 2, true},
                                 {12, 1, 4, 3, true},
                                 {9, 1, 4, 2},
                                 {5, 2, 4, 1},
                                 {5, 2, 4, 3, true},
                                 {7, 2, 5, 2},
                                 {7, 2, 5, 3},
                                 {7, 3, 6, 4}}) {
    const Shell shell;
    const solve::Answer answer = solve::decide(
        problem, {.switches = {.meshulam = problem.universe != 9, .weights = false, .theta = false},
                  .certificate = shell.path("")});
    solve::publish(answer, shell.path(""));
    const auto original = formats::Json::parse(shell.read("refutation.json"));
    for (const auto& step : original["steps"]) methods.insert(step["method"]);
    for (int round = 0; round < 400; ++round) {
      auto refutation = original;
      auto& steps = refutation["steps"];
      // Any step can be made the last, and then be made easier until it has a scheme.
      steps.erase(steps.begin() + 1 + static_cast<int>(random() % steps.size()), steps.end());
      auto claim = formats::claim_json(problem);
      claim.update(steps.back());
      Problem easier = formats::read_claim({claim, ""});
      while (easier.space <= 4 && easier.probes <= 3 && !has_scheme(easier)) {
        const Parameter parameter = kParameters.at(random() % 4);
        easier = with_value(easier, parameter,
                            std::max(value_of(easier, parameter) - harder_step(parameter), 0));
      }
      if (easier.space > 4 || easier.probes > 3) continue;
      refutation.update(formats::claim_json(easier));
      steps.back().update(formats::claim_json(easier));
      if (round % 3 == 0) steps.back()["method"] = std::string(kMethodNames.at(random() % 12));
      if (steps.back()["method"] == "theta") steps.back()["squares"] = formats::Json::array();
      if (round % 5 == 0) steps.back()["premises"] = {random() % steps.size()};
      shell.write("refutation.json", refutation.dump());
      REQUIRE_MESSAGE(checker::check_certificate(shell.path(""), {}).status == Status::kInvalid,
                      refutation.dump());
      ++false_steps;
    }
  }
  CHECK(false_steps > 500);
  CHECK(methods.size() >= 6);
}

TEST_CASE("a chain of lemmas is rejected if any number in it is off by one") {
  const Shell shell;
  REQUIRE(
      shell(
          "bpds solve -U 22 -n 2 -s 9 -q 2 --adaptive --certificate . --disable dimension,bollobas")
          .status == 0);
  const auto original = formats::Json::parse(shell.read("refutation.json"));
  int restrictions = 0;
  for (std::size_t index = 1; index < original["steps"].size(); ++index) {
    if (original["steps"][index]["method"] != "restriction") continue;
    ++restrictions;
    for (const auto& [field, value] :
         {std::pair<std::string, formats::Json>(
              "universe", original["steps"][index - 1]["universe"].get<int>() + 1),
          {"capacity", 3},
          {"probes", 1},
          {"adaptive", false},
          {"decoders", "xor"}}) {
      auto refutation = original;
      refutation["steps"][index - 1][field] = value;
      shell.write("refutation.json", refutation.dump());
      CHECK_MESSAGE(shell("bpds-check .").status == 1, refutation.dump());
    }
  }
  CHECK(restrictions >= 2);
}

}  // namespace bpds::test
