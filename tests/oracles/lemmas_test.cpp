#include "trusted/checker/lemmas.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <random>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/brute_force.hpp"
#include "helpers/known_values.hpp"
#include "helpers/shell.hpp"
#include "solve/deduce/deduce.hpp"
#include "solve/publish.hpp"
#include "solve/solve.hpp"
#include "support/formats/certificate_writer.hpp"
#include "support/problem/derivations.hpp"
#include "support/util/big_functions.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/paths.hpp"
#include "trusted/checker/query_lemmas.hpp"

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
        checker::weights_refute, checker::bollobas_refutes, checker::two_probes_refute,
        checker::parities_refute, checker::own_subsets_refute}) {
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
  const auto restricted =
      +[](const Problem& problem) { return checker::after_restriction(problem, 1); };
  const auto twice_restricted =
      +[](const Problem& problem) { return checker::after_restriction(problem, 2); };
  for (const auto reduces_to :
       {restricted, twice_restricted, checker::after_one_element, checker::after_conjunctions}) {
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

TEST_CASE("splitting on a bit refutes no problem that has a scheme, whatever its premises") {
  std::vector<Problem> refuted;
  for (const Problem& problem : tiny_problems({})) {
    if (problem == normalised(problem) && !has_scheme(problem) &&
        has_scheme(with_value(problem, Parameter::kUniverse, problem.universe - 1)))
      refuted.push_back(problem);
  }
  int sharp = 0;
  for (int code = 0; code < 12 * 3 * 4 * 3 * 2; ++code) {
    const Problem problem{1 + code % 12, 1 + code / 12 % 3, 1 + code / 36 % 4, 1 + code / 144 % 3,
                          code >= 432};
    const bool is_split = std::ranges::any_of(refuted, [&](const Problem& at_zero) {
      return std::ranges::any_of(refuted, [&](const Problem& at_one) {
        return checker::splitting_refutes(problem, at_zero, at_one);
      });
    });
    if (!is_split ||
        sets_outnumber_memories(with_value(problem, Parameter::kUniverse, problem.universe - 1)))
      continue;
    REQUIRE_MESSAGE(!has_scheme(problem), to_string(problem));
    sharp += has_scheme(with_value(problem, Parameter::kUniverse, problem.universe - 1)) ? 1 : 0;
  }
  CHECK(sharp >= 5);
}

TEST_CASE("both premises of splitting may be searches, and each record is checked") {
  const Shell shell;
  REQUIRE(shell("bpds solve -U 6 -n 2 -s 5 -q 2 --engine search --certificate zero && "
                "bpds solve -U 11 -n 1 -s 5 -q 2 --engine search --certificate one && mkdir both")
              .status == 0);
  const Problem claim{33, 3, 6, 3};
  Derivation steps;
  RefutationStep splitting{RefutationStep::Method::kSplitting, claim};
  for (const char* name : {"zero", "one"})
    splitting.premises.push_back(
        append(steps, deduce::Fact{name, {}, {}, {}, 0, shell.path(name)}.steps()));
  steps.push_back(splitting);
  solve::gather_evidence(steps, shell.path("both"));
  formats::write_refutation({claim, steps}, shell.path("both/refutation.json"));
  CHECK(shell("bpds-check both").status == 0);
  for (const int premise : splitting.premises)
    CHECK(shell(fmt::format("rm -rf cut; cp -r both cut; truncate -s -1 cut/{}; bpds-check cut",
                            steps[premise].evidence))
              .status == 1);
}

TEST_CASE("the estimates refute only what the exact lemmas do, and that of counting is close") {
  for (int code = 0; code < 60 * 40; ++code) {
    Problem problem{1 + code % 60 * 13, code / 60 * code / 200, 0, 1};
    const auto bits = static_cast<int>(ceil_log(binomial_sum(problem.universe, problem.capacity)));
    REQUIRE_FALSE(
        checker::estimated_counting_refutes(with_value(problem, Parameter::kSpace, bits)));
    if (bits > 16)
      REQUIRE(
          checker::estimated_counting_refutes(with_value(problem, Parameter::kSpace, bits - 16)));
  }
  int refuted = 0;
  for (int code = 0; code < 6 * 4 * 30; ++code) {
    Problem problem{0, 1 + code % 6 * 7, 1 + code / 24 * 9, 1 + code / 6 % 4};
    problem.universe = static_cast<int>(
        least_where([&](const Big& universe) {
          return universe > 1'000'000'000 ||
                 checker::estimated_dimension_refutes(normalised(with_value(
                     problem, Parameter::kUniverse, static_cast<int>(universe.get_si()))));
        }).get_si());
    if (problem.universe > 1'000'000'000) continue;
    REQUIRE_MESSAGE(checker::dimension_refutes(problem), to_string(problem));
    ++refuted;
  }
  CHECK(refuted > 500);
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
      if (round % 3 == 0)
        steps.back()["method"] = std::string(kMethodNames.at(random() % (kMethodNames.size() - 2)));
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
  const int last = static_cast<int>(original["steps"].size()) - 1;
  const int bits = original["steps"][last]["bits"];
  CHECK((bits >= 2 && original["version"] == 4));
  for (const auto& [index, field, value] :
       {std::tuple<int, std::string, formats::Json>(
            last - 1, "universe", original["steps"][last - 1]["universe"].get<int>() + 1),
        {last - 1, "capacity", 3},
        {last - 1, "probes", 1},
        {last - 1, "adaptive", false},
        {last - 1, "decoders", "xor"},
        {last, "bits", bits - 1},
        {last, "bits", 10}}) {
    auto refutation = original;
    refutation["steps"][index][field] = value;
    shell.write("refutation.json", refutation.dump());
    CHECK_MESSAGE(shell("bpds-check .").status == 1, refutation.dump());
  }
}

}  // namespace bpds::test
