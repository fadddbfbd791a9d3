// Words each step of a derivation, with the numbers that a reader needs to follow it.
#include "solve/deduce/proof_lines.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "trusted/checker/lemmas.hpp"
#include "trusted/checker/query_lemmas.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::deduce {
namespace {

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

std::string dimension_reason(const Problem& problem) {
  const auto degree =
      std::min<std::int64_t>(std::int64_t{problem.capacity} * problem.probes, problem.space);
  if (degree > limits::kCountingCapacity)
    return fmt::format(
        "for k = {}, the products of at most k queries are at least (U/k)^k linearly independent "
        "polynomials of degree at most kq, in a space of dimension at most (es/kq)^(kq)",
        checker::counted_size(problem));
  return fmt::format(
      "the products of at most {} queries are {} linearly independent polynomials of degree at "
      "most {}, in a space of dimension {}",
      problem.capacity, sum_text(problem.universe, problem.capacity), degree,
      sum_text(problem.space, degree));
}

std::string meshulam_reason(const Problem& problem) {
  return fmt::format(
      "the paths of the singletons are subcubes that each hold a memory of their own and miss that "
      "of the empty set, so Meshulam's bound gives U <= (2^{0} - 1) C({0},{1}) / (C({0},{1}) + ... "
      "+ C({0},{0})), or "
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
      "of Mahajan and Chopra gives U <= {}",
      checker::cover_free_bound(problem).get_str());
}

std::string divisibility_reason(const Problem& problem) {
  return fmt::format(
      "a query accepts a multiple of 2^{} of the 2^{} memories, and no multiple lets it accept {} "
      "and reject {}",
      problem.space - problem.probes, problem.space,
      sum_text(problem.universe - 1, problem.capacity - 1),
      sum_text(problem.universe - 1, problem.capacity));
}

std::string conjunctions_reason(const Problem& problem) {
  return fmt::format(
      "a query must reject {} of the 2^{} memories, so it accepts on just one path; that makes a "
      "scheme of conjunctions",
      sum_text(problem.universe - 1, problem.capacity), problem.space);
}

std::string link_reason(const Problem& problem) {
  const int width = *widest_query(problem);
  return fmt::format(
      "once {} a value, the elements that read {} are left with two probes, and so are few; that "
      "gives U <= {}",
      width == 3 ? "a bit has" : fmt::format("each of {} bits has", width - 2),
      width == 3 ? "it" : "them all", checker::link_bound(problem.space, width).get_str());
}

std::string restriction_reason(const Problem& problem, int bits) {
  const std::string rest =
      bits == 1 ? "without that bit and its readers, a scheme remains"
                : fmt::format(
                      "after dropping such a bit with its readers {} times, a scheme for {} "
                      "elements remains",
                      bits, checker::after_restriction(problem, bits)->universe);
  return fmt::format(
      "each query depends on at most {0} bits, so some bit has at most floor({1} * {0} / {2}) = "
      "{3} readers; {4}",
      *widest_query(problem), problem.universe, problem.space,
      problem.universe - checker::after_restriction(problem, 1)->universe, rest);
}

std::string splitting_reason(const Problem& problem) {
  const Problem readers = checker::at_busiest_bit(problem);
  return fmt::format("some bit is {} of at least {} elements",
                     readers.adaptive ? "the first probe" : "among the probes", readers.universe);
}

std::string reason_for(const RefutationStep& step) {
  using enum RefutationStep::Method;
  const Problem problem = normalised(step.problem);
  switch (step.method) {
    case kCounting:
      return counting_reason(problem);
    case kNoQuery:
      return "the decoder class has no useful query within this space and these probes";
    case kDimension:
      return dimension_reason(problem);
    case kMeshulam:
      return meshulam_reason(problem);
    case kDivisibility:
      return divisibility_reason(problem);
    case kWeights:
      return weights_reason(problem);
    case kBollobas:
      return bollobas_reason(problem);
    case kTheta:
      return "the memories of the singletons each differ from all others on their own paths, and a "
             "sum of squares over so many of them would be negative";
    case kTwoProbes:
      return "if each query reads at most two bits, and two elements can be stored, then s >= U";
    case kParities:
      return "among more parities than bits, some add up to a constant, and storing just one of "
             "those would change it";
    case kLink:
      return link_reason(problem);
    case kOwnSubsets:
      return "however a query's bits are cut into n pieces, one piece lies in no other query, and "
             "there are too few such pieces";
    case kForcing:
      return fmt::format(
          "three members would leave some element neither branch of its first probe, unless U <= s "
          "+ s sqrt(2s + 5), or U <= {}",
          checker::forcing_bound(problem.space).get_str());
    case kMonotonicity:
      return "a scheme for it would be one for a problem that is no harder";
    case kRestriction:
      return restriction_reason(problem, step.dropped_bits);
    case kOneElement:
      return "cut each query down to the path that its own singleton's memory takes; that leaves a "
             "scheme of conjunctions";
    case kConjunctions:
      return conjunctions_reason(problem);
    case kSplitting:
      return splitting_reason(problem);
    case kSearch:
      return "by exhaustive search";
    case kLrat:
      break;
  }
  return "a SAT solver refutes its formula";
}

}  // namespace

std::vector<std::string> proof_lines(const Derivation& derivation) {
  constexpr std::size_t kLinesAtEachEnd = 4;
  std::vector<bool> is_shown(derivation.size());
  is_shown.back() = true;
  for (auto index = std::ssize(derivation) - 1; index >= 0; --index) {
    if (!is_shown[index] || !derivation[index].evidence.empty()) continue;
    for (const int premise : derivation[index].premises) is_shown[premise] = true;
  }
  const auto count = static_cast<std::size_t>(std::ranges::count(is_shown, true));
  std::vector<std::size_t> numbers;
  std::vector<std::string> lines;
  for (const RefutationStep& step : derivation) {
    const bool is_line = is_shown[numbers.size()];
    const std::size_t number =
        numbers.emplace_back((numbers.empty() ? 0 : numbers.back()) + (is_line ? 1 : 0));
    if (!is_line) continue;
    // A certificate of an earlier release has a step for each dropped bit.
    if (count > 3 * kLinesAtEachEnd && number > kLinesAtEachEnd &&
        number <= count - kLinesAtEachEnd) {
      if (number == kLinesAtEachEnd + 1)
        lines.push_back(
            fmt::format("({}) to ({}) go on in the same way.", number, count - kLinesAtEachEnd));
      continue;
    }
    std::string use;
    if (step.method == RefutationStep::Method::kSplitting) {
      use = fmt::format(
          "; by ({}) some set of them rules out a 0 there, and by ({}) a set of others rules out a "
          "1",
          numbers[step.premises[0]], numbers[step.premises[1]]);
    } else if (!step.premises.empty() && step.evidence.empty()) {
      use = fmt::format(", which contradicts ({})", numbers[step.premises[0]]);
    }
    lines.push_back(fmt::format("({}) {} is impossible: {}{}.", number, to_string(step.problem),
                                reason_for(step), use));
  }
  return lines;
}

}  // namespace bpds::deduce
