// What the solver and the checker both conclude from one scheme and one refutation, against brute
// force. The limit on the parameters is set small, so that the true answer often lies past it.
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <doctest/doctest.h>

#include "helpers/brute_force.hpp"
#include "schemes/constructions/named_program.hpp"
#include "schemes/program/unfold.hpp"
#include "solve/deduce/trivial_schemes.hpp"
#include "trusted/checker/named_check.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/problem/monotone.hpp"

namespace bpds::test {
namespace {

/// One past the largest limit that is tried.
constexpr int kMostValue = 3;

bool is_solvable(const Problem& problem) {
  static std::map<std::string, bool> known;
  const auto [entry, is_new] = known.try_emplace(to_string(problem));
  if (is_new) entry->second = exists_by_brute_force(problem);
  return entry->second;
}

void require_true(const Conclusion& conclusion, const Question& question) {
  const Parameter parameter = *question.parameter;
  const auto& [verdict, lower, upper] = conclusion;
  const bool maximises = harder_step(parameter) > 0;
  for (int value = 0; value <= kMostValue; ++value) {
    const Problem problem = with_value(question.problem, parameter, value);
    // A larger n than U is that of U.
    if (parameter == Parameter::kCapacity && value > problem.universe) continue;
    const bool says_yes =
        maximises ? (lower && value <= *lower) || (verdict == Verdict::kExists && !upper)
                  : upper && value >= *upper;
    const bool says_no = verdict == Verdict::kImpossible ||
                         (maximises ? upper && value > *upper : lower && value < *lower);
    if (says_yes) REQUIRE_MESSAGE(is_solvable(problem), to_string(problem));
    if (says_no) REQUIRE_FALSE_MESSAGE(is_solvable(problem), to_string(problem));
  }
  if (verdict == Verdict::kExists && upper) REQUIRE(lower == upper);
}

}  // namespace

TEST_CASE("no conclusion takes the limit on a parameter for a fact") {
  int conclusions = 0;
  for (const char* name : {"any", "and", "three-table", "table:0110"}) {
    for (const Problem& asked : tiny_problems(parse_decoders(name))) {
      const int limit = std::max({asked.universe, asked.capacity, asked.space, asked.probes, 1});
      if (limit > 2) continue;
      for (const Parameter parameter : kParameters) {
        const Question question{with_value(asked, parameter, 0), parameter};
        std::vector<std::optional<Problem>> possible(1);
        std::vector<std::optional<Problem>> impossible(1);
        for (int value = 0; value <= limit; ++value) {
          const Problem problem = with_value(asked, parameter, value);
          (is_solvable(problem) ? possible : impossible).emplace_back(problem);
        }
        INFO(to_string(question), " up to ", limit);
        for (const auto& scheme : possible) {
          for (const auto& refutation : impossible) {
            require_true(conclude(question, scheme, refutation, limit), question);
            ++conclusions;
          }
        }
      }
    }
  }
  CHECK(conclusions > 5000);
}

TEST_CASE(
    "a simple named scheme is accepted only if its queries and memories pass the plain check") {
  std::map<NamedScheme::Kind, int> accepted;
  for (const Decoders& decoders : sample_classes()) {
    std::vector<Problem> problems = tiny_problems(decoders);
    for (const Problem& more : {Problem{20, 1, 6, 3}, {21, 1, 6, 6}, {10, 2, 7, 6}, {11, 2, 7, 6}})
      problems.push_back({more.universe, more.capacity, more.space, more.probes, false, decoders});
    for (const Problem& problem : problems) {
      for (std::size_t number = 0; number <= NamedScheme::kConjunctions; ++number) {
        const NamedScheme named{problem, static_cast<NamedScheme::Kind>(number)};
        if (!checker::meets_claim(named)) continue;
        INFO(kSchemeNames.at(number).name, " for ", to_string(problem));
        ++accepted[named.kind];
        Scheme scheme = deduce::listed(named, {}).value();
        REQUIRE_FALSE(checker::find_flaw(scheme, {}, checker::Kernel::kPlain));
        scheme.queries = unfold_all(NamedProgram(named, {}), {});
        REQUIRE_FALSE(checker::find_flaw(scheme, {}, checker::Kernel::kPlain));
      }
    }
  }
  for (std::size_t number = 0; number <= NamedScheme::kConjunctions; ++number)
    CHECK(accepted[static_cast<NamedScheme::Kind>(number)] > 50);
}

}  // namespace bpds::test
