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
#include <string>
#include <vector>

#include <fmt/format.h>

#include "solve/deduce/theta.hpp"
#include "support/problem/derivations.hpp"
#include "trusted/checker/lemmas.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::deduce {
namespace {

using Method = RefutationStep::Method;

/// A lemma that refutes. It does so outright, or by leading to another problem that must have a
/// scheme too. docs/trust/lemmas.md has the proofs.
struct Rule {
  RefutationStep::Method method;
  /// Null if the rule is always on.
  bool Switches::*enabled;
  /// At most one of these two is set. Neither is for `theta`, whose squares must be found first.
  bool (*refutes)(const Problem&);
  std::optional<Problem> (*reduces_to)(const Problem&);
  /// The reason, for a line of a proof.
  std::string (*reason)(const Problem&);
};

/// Sums of binomials are worked out for so many terms along one chain, which takes a moment at
/// most.
constexpr std::int64_t kTermsPerChain = 100'000;

std::string sum_text(int total, std::int64_t most) {
  const std::string name = most < 2 ? (most == 0 ? fmt::format("C({},0)", total)
                                                 : fmt::format("C({0},0) + C({0},1)", total))
                                    : fmt::format("C({0},0) + ... + C({0},{1})", total, most);
  const std::string value = most <= 64 ? binomial_sum(total, most).get_str() : "";
  return value.empty() || value.size() > 20 ? name : name + " = " + value;
}

std::string counting_reason(const Problem& problem) {
  return fmt::format("its {} sets need different memories, and there are only 2^{}",
                     sum_text(problem.universe, problem.capacity), problem.space);
}

std::string no_query_reason(const Problem& /*problem*/) {
  return "the decoder class has no useful query within this space and these probes";
}

std::string dimension_reason(const Problem& problem) {
  const auto degree =
      std::min<std::int64_t>(std::int64_t{problem.capacity} * problem.probes, problem.space);
  return fmt::format(
      "the products of at most {} queries are {} linearly independent polynomials of degree at "
      "most {}, in a space of dimension {}",
      problem.capacity, sum_text(problem.universe, problem.capacity), degree,
      sum_text(problem.space, degree));
}

std::string meshulam_reason(const Problem& problem) {
  return fmt::format(
      "the paths of the singletons are subcubes that each hold a memory of their own and miss that "
      "of the empty set, "
      "so Meshulam's bound gives U <= (2^{0} - 1) C({0},{1}) / (C({0},{1}) + ... + C({0},{0})), or "
      "U <= {2}",
      problem.space, problem.probes,
      checker::meshulam_bound(problem.space, problem.probes).get_str());
}

std::string bollobas_reason(const Problem& problem) {
  const int size = checker::counted_size(problem);
  return fmt::format(
      "the paths of each of the C({0},{1}) sets of {1} elements make a subcube with {2} fixed bits "
      "and a memory of its own, and the {3} smaller sets need memories outside all of them, which "
      "is more than Bollobas's inequality allows",
      problem.universe, size, size * problem.probes, sum_text(problem.universe, size - 1));
}

std::string weights_reason(const Problem& problem) {
  return fmt::format(
      "however a query's bits are cut in two, one half lies in no other query, so the inequality "
      "of "
      "Mahajan and Chopra gives U <= {}",
      checker::cover_free_bound(problem).get_str());
}

std::string theta_reason(const Problem& /*problem*/) {
  return "the memories of the singletons each differ from all others on their own paths, and a sum "
         "of squares over so many of them would be negative";
}

std::string divisibility_reason(const Problem& problem) {
  return fmt::format(
      "a query accepts a multiple of 2^{} of the 2^{} memories, and no multiple lets it accept {} "
      "and reject {}",
      problem.space - problem.probes, problem.space,
      sum_text(problem.universe - 1, problem.capacity - 1),
      sum_text(problem.universe - 1, problem.capacity));
}

std::string one_element_reason(const Problem& /*problem*/) {
  return "cut each query down to the path that its own singleton's memory takes; that leaves a "
         "scheme of conjunctions";
}

std::string conjunctions_reason(const Problem& problem) {
  return fmt::format(
      "a query must reject {} of the 2^{} memories, so it accepts on just one path; that makes a "
      "scheme of conjunctions",
      sum_text(problem.universe - 1, problem.capacity), problem.space);
}

std::string restriction_reason(const Problem& problem) {
  return fmt::format(
      "each query depends on at most {0} bits, so some bit has at most floor({1} * {0} / {2}) = "
      "{3} readers; without that bit and its readers, a scheme remains",
      *widest_query(problem), problem.universe, problem.space,
      problem.universe - checker::after_restriction(problem)->universe);
}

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

/// In the order in which they are tried.
constexpr std::array<Rule, 11> kRules{{
    {Method::kCounting, nullptr, checker::counting_refutes, nullptr, counting_reason},
    {Method::kNoQuery, nullptr, checker::lacks_queries, nullptr, no_query_reason},
    {Method::kMeshulam, &Switches::meshulam, checker::meshulam_refutes, nullptr, meshulam_reason},
    {Method::kDimension, &Switches::dimension, checker::dimension_refutes, nullptr,
     dimension_reason},
    {Method::kDivisibility, &Switches::divisibility, checker::divisibility_refutes, nullptr,
     divisibility_reason},
    {Method::kWeights, &Switches::weights, checker::weights_refute, nullptr, weights_reason},
    {Method::kBollobas, &Switches::bollobas, if_larger_sets, nullptr, bollobas_reason},
    {Method::kTheta, &Switches::theta, nullptr, nullptr, theta_reason},
    {Method::kOneElement, &Switches::one_element, nullptr, if_one_element, one_element_reason},
    {Method::kConjunctions, &Switches::conjunctions, nullptr, if_conjunctions, conjunctions_reason},
    {Method::kRestriction, &Switches::restriction, nullptr, checker::after_restriction,
     restriction_reason},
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

std::optional<Reduction> reduce(const Problem& problem, const Switches& switches) {
  for (const Rule& rule : kRules) {
    const auto smaller = apply(rule, rule.reduces_to, problem, switches);
    if (smaller && normalised(*smaller) != normalised(problem))
      return Reduction{*smaller, rule.method};
  }
  return std::nullopt;
}

std::string reason_for(const RefutationStep& step) {
  if (step.method == Method::kSearch) return "by exhaustive search";
  if (step.method == Method::kLrat) return "a SAT solver refutes its formula";
  if (step.method == Method::kMonotonicity)
    return "a scheme for it would be one for a problem that is no harder";
  return std::ranges::find(kRules, step.method, &Rule::method)->reason(normalised(step.problem));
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
  // Half of the limit is left for an engine's own steps.
  const std::int64_t longest =
      std::min<std::int64_t>(limits::kDerivationSteps / 2, kTermsPerChain / terms);
  while (std::ssize(chain) < longest && !refute_outright(chain.back().problem, switches, stop)) {
    const auto next = reduce(chain.back().problem, switches);
    if (!next ||
        next->problem.universe <= (next->problem.decoders == Decoders{} ? next->problem.space : 0))
      break;
    chain.push_back(*next);
  }
  return chain;
}

Derivation lifted(Derivation derivation, std::span<const Reduction> chain) {
  for (std::size_t link = chain.size() - 1; link > 0; --link)
    extend(derivation, {chain[link].method, chain[link - 1].problem});
  if (derivation.back().problem != chain[0].problem)
    extend(derivation, {Method::kMonotonicity, chain[0].problem});
  return derivation;
}

std::vector<std::string> proof_lines(const Derivation& derivation) {
  constexpr std::size_t kLinesAtEachEnd = 4;
  std::vector<const RefutationStep*> steps{&derivation.back()};
  while (steps.back()->premise && steps.back()->evidence.empty())
    steps.push_back(&derivation[*steps.back()->premise]);
  std::ranges::reverse(steps);
  std::vector<std::string> lines;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    if (index == kLinesAtEachEnd && steps.size() > 3 * kLinesAtEachEnd) {
      index = steps.size() - kLinesAtEachEnd;
      lines.push_back(
          fmt::format("({}) to ({}) go on in the same way.", kLinesAtEachEnd + 1, index));
    }
    const RefutationStep& step = *steps[index];
    lines.push_back(fmt::format("({}) {} is impossible: {}{}.", index + 1, to_string(step.problem),
                                reason_for(step),
                                index > 0 ? fmt::format(", which contradicts ({})", index) : ""));
  }
  return lines;
}

}  // namespace bpds::deduce
