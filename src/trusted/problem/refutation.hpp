#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "trusted/problem/problem.hpp"
#include "trusted/problem/switches.hpp"

namespace bpds {

/// The newest versions of refutation.json, of the formula and of the search record.
inline constexpr int kRefutationVersion = 5;
inline constexpr int kEncodingVersion = 2;
inline constexpr int kSearchVersion = 3;

/// For each level of peeling but the last, the degree at which its families are listed. With none,
/// the search is direct.
using PeelingPlan = std::vector<int>;

/// One term of the sum of squares in the theta lemma (docs/trust/lemmas.md).
struct Square {
  /// The size of the set T, and the numbers of pairs of bits inside and outside it.
  int size = 0;
  int pairs_inside = 0;
  int pairs_outside = 0;
  /// One for each number of bits, from 0 to q, that a path shares with T.
  std::vector<int> coefficients;
};

/// Shows that one problem is impossible.
struct RefutationStep {
  enum class Method {
    kCounting,
    kNoQuery,
    kDimension,
    kMeshulam,
    kDivisibility,
    kWeights,
    kBollobas,
    kTheta,
    kTwoProbes,
    kParities,
    kLink,
    kOwnSubsets,
    kForcing,
    kMonotonicity,
    kRestriction,
    kOneElement,
    kConjunctions,
    kSplitting,
    kSearch,
    kLrat
  };

  Method method = Method::kCounting;
  Problem problem;
  /// The earlier steps that this one rests on, by their positions. Only kSplitting has two.
  std::vector<int> premises = {};
  /// For kSearch and kLrat: the step uses the pinned-bit lemma.
  bool pinned_bit = false;
  /// For those too: by the degree lemma, every bit has at least so many readers.
  int degree = 0;
  /// For kSearch, the record; for kLrat, the proof. A file name in the certificate's folder.
  std::string evidence = {};
  /// For kLrat: the formula's file name, and the switches that shaped it.
  std::string formula = {};
  Switches switches = {};
  /// For kSearch: the record uses the weights rule, which needs no premise.
  bool weights = false;
  /// For kTheta.
  std::vector<Square> squares = {};
  /// For kRestriction: how many bits it drops, one after another.
  int dropped_bits = 1;
  /// For kSearch.
  PeelingPlan plan = {};
};

/// The least that has the rules of a search step.
inline int record_version(const RefutationStep& step) {
  return !step.plan.empty() ? 3 : step.degree > 0 ? 2 : 1;
}

/// All that a formula's clauses depend on.
struct Formula {
  Problem problem;
  Switches switches = {};
  /// The lemmas that it assumes, as in a RefutationStep. Whoever sets one owes its premise.
  bool pinned_bit = false;
  int degree = 0;

  /// 1 exactly if it uses nothing that encoding 1 lacks.
  [[nodiscard]] int version() const;
};

inline Formula formula_of(const RefutationStep& step) {
  return {step.problem, step.switches, step.pinned_bit, step.degree};
}

/// In the order of RefutationStep::Method.
inline constexpr std::array<std::string_view, 20> kMethodNames{
    "counting",    "no-query",     "dimension", "meshulam",     "divisibility",
    "weights",     "bollobas",     "theta",     "two-probes",   "parities",
    "link",        "own-subsets",  "forcing",   "monotonicity", "restriction",
    "one-element", "conjunctions", "splitting", "search",       "lrat"};
std::string_view to_string(RefutationStep::Method method);

/// Each step comes after its premises, and the last one is the conclusion.
using Derivation = std::vector<RefutationStep>;

struct Refutation {
  Problem claim;
  Derivation steps;
  /// If set, the folder also holds a scheme that is one step easier in this parameter.
  std::optional<Parameter> optimum = {};
};

}  // namespace bpds
