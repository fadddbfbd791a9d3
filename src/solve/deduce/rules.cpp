// The table of lemmas that refute, and the chain of smaller problems that they lead to.
//
// Each reduction turns a scheme into a scheme, so refuting any link of the chain refutes all links
// before it. The arithmetic is the checker's own, which does it again for every certificate.
#include "solve/deduce/rules.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "solve/deduce/theta.hpp"
#include "support/problem/derivations.hpp"
#include "trusted/checker/lemmas.hpp"
#include "trusted/checker/query_lemmas.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::deduce {
namespace {

using Method = RefutationStep::Method;

/// A lemma that refutes. It does so outright, or by leading to another problem that must have a
/// scheme too. docs/trust/ has the proofs.
struct Rule {
  RefutationStep::Method method;
  /// Null if the rule is always on.
  bool Switches::*enabled;
  /// One of these two is null.
  bool (*refutes)(const Problem&);
  std::optional<Problem> (*reduces_to)(const Problem&);
};

/// Sums of binomials are worked out for so many terms along one chain, which takes a moment at
/// most.
constexpr std::int64_t kTermsPerChain = 100'000;
/// A link drops up to one bit in so many. Between such links, the lemmas' strength hardly changes.
constexpr int kSparseLinks = 16;

/// For sets of one element, the lemma is Meshulam's.
bool if_larger_sets(const Problem& problem) {
  return checker::bollobas_refutes(problem) && checker::counted_size(normalised(problem)) > 1;
}

/// These two lemmas hold more widely, but lose nothing only here.
std::optional<Problem> if_one_element(const Problem& problem) {
  return problem.capacity == 1 && problem.decoders == Decoders{}
             ? checker::after_one_element(problem)
             : std::nullopt;
}
std::optional<Problem> if_conjunctions(const Problem& problem) {
  return problem.decoders == Decoders{} ? checker::after_conjunctions(problem) : std::nullopt;
}

/// In the order in which they are tried. Theta, splitting and restriction come after all of them.
constexpr std::array<Rule, 14> kRules{{
    {Method::kCounting, nullptr, checker::counting_refutes, nullptr},
    {Method::kNoQuery, nullptr, checker::lacks_queries, nullptr},
    {Method::kMeshulam, &Switches::meshulam, checker::meshulam_refutes, nullptr},
    {Method::kDimension, &Switches::dimension, checker::dimension_refutes, nullptr},
    {Method::kDivisibility, &Switches::divisibility, checker::divisibility_refutes, nullptr},
    {Method::kWeights, &Switches::weights, checker::weights_refute, nullptr},
    {Method::kBollobas, &Switches::bollobas, if_larger_sets, nullptr},
    {Method::kTwoProbes, &Switches::two_probes, checker::two_probes_refute, nullptr},
    {Method::kParities, &Switches::parities, checker::parities_refute, nullptr},
    {Method::kOwnSubsets, &Switches::own_subsets, checker::own_subsets_refute, nullptr},
    {Method::kLink, &Switches::link, checker::link_refutes, nullptr},
    {Method::kForcing, &Switches::forcing, checker::forcing_refutes, nullptr},
    {Method::kOneElement, &Switches::one_element, nullptr, if_one_element},
    {Method::kConjunctions, &Switches::conjunctions, nullptr, if_conjunctions},
}};

/// A lemma that is past its limit does not apply.
template <typename Result>
Result apply(const Rule& rule, Result (*lemma)(const Problem&), const Problem& problem,
             const Switches& switches) {
  Result result{};
  if (lemma != nullptr && (rule.enabled == nullptr || switches.*rule.enabled))
    excess_of([&] { result = lemma(problem); });
  return result;
}

bool has_bit_vector(const Problem& problem) {
  return problem.universe <= (problem.decoders == Decoders{} ? problem.space : 0);
}

std::optional<Reduction> reduce(const Problem& problem, const Switches& switches) {
  for (const Rule& rule : kRules) {
    const auto smaller = apply(rule, rule.reduces_to, problem, switches);
    if (smaller && normalised(*smaller) != normalised(problem))
      return Reduction{*smaller, rule.method};
  }
  if (!switches.restriction) return std::nullopt;
  for (int bits = std::clamp(problem.space / kSparseLinks, 1, limits::kDroppedBits); bits > 0;
       bits /= 2) {
    const auto smaller = checker::after_restriction(problem, bits);
    if (smaller && !has_bit_vector(*smaller)) return Reduction{*smaller, Method::kRestriction};
  }
  return std::nullopt;
}

}  // namespace

std::optional<RefutationStep> refute_outright(const Problem& problem, const Switches& switches,
                                              const StopToken& stop) {
  for (const Rule& rule : kRules) {
    stop.throw_if_requested();
    if (apply(rule, rule.refutes, problem, switches)) return RefutationStep{rule.method, problem};
  }
  const ThetaProof* theta = switches.theta ? theta_proof(normalised(problem), stop) : nullptr;
  if (theta == nullptr) return std::nullopt;
  return RefutationStep{.method = Method::kTheta, .problem = problem, .squares = theta->squares};
}

Reductions reductions_of(const Problem& problem, const Switches& switches, const StopToken& stop) {
  Reductions chain{{problem}};
  const Problem normal = normalised(problem);
  const std::int64_t terms =
      1 + std::min<std::int64_t>(std::int64_t{normal.capacity} * normal.probes, normal.space);
  while (std::ssize(chain) < kTermsPerChain / terms &&
         !refute_outright(chain.back().problem, switches, stop)) {
    const auto next = reduce(chain.back().problem, switches);
    if (!next || has_bit_vector(next->problem) ||
        problem.space - next->problem.space > limits::kDroppedBits)
      break;
    chain.push_back(*next);
  }
  return chain;
}

Derivation lifted(Derivation derivation, std::span<const Reduction> chain) {
  for (std::size_t link = chain.size() - 1; link > 0; --link) {
    RefutationStep step{chain[link].method, {}};
    const int end = chain[link].problem.space;
    // Restrictions in a row make one step. The first link is reached by none.
    while (step.method == Method::kRestriction && chain[link - 1].method == step.method) --link;
    step.problem = chain[link - 1].problem;
    step.dropped_bits = std::max(step.problem.space - end, 1);
    extend(derivation, step);
  }
  if (derivation.back().problem != chain[0].problem)
    extend(derivation, {Method::kMonotonicity, chain[0].problem});
  return derivation;
}

}  // namespace bpds::deduce
