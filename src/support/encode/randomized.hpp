// The formula for a randomized scheme with one probe, in linear real arithmetic.
//
// Such a query is a distribution over 2s + 2 trees: no, yes, bit b, and not bit b. On a given
// memory, its error is the sum of the weights of the trees that answer wrongly, which is linear.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/util/limits.hpp"
#include "trusted/problem/randomized.hpp"
#include "trusted/problem/switches.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::encode {

inline std::string weight_name(int element, int tree) {
  return fmt::format("weight_{}_{}", element, tree);
}

inline std::string bit_name(const Set& set, int bit) {
  return fmt::format("bit_{}_of_{}", bit, fmt::join(set, "_"));
}

inline int readable_bits(const Problem& problem) { return problem.probes > 0 ? problem.space : 0; }

inline std::string lex_order(const std::vector<std::string>& larger,
                             const std::vector<std::string>& smaller) {
  std::string text;
  for (std::size_t at = 0; at < larger.size(); ++at)
    text += fmt::format("(or (and {0} (not {1})) (and (= {0} {1}) ", larger[at], smaller[at]);
  return "(assert " + text + "true" + std::string(2 * larger.size(), ')') + ")\n";
}

inline std::string order_singletons(const Problem& problem) {
  std::vector<std::vector<std::string>> rows(problem.universe);
  std::vector<std::vector<std::string>> columns(problem.space);
  for (int element = 0; element < problem.universe; ++element) {
    for (int bit = 0; bit < problem.space; ++bit)
      columns[bit].push_back(rows[element].emplace_back(bit_name({element}, bit)));
  }
  std::string text;
  for (const auto* lines : {&rows, &columns}) {
    for (std::size_t at = 1; at < lines->size(); ++at)
      text += lex_order((*lines)[at - 1], (*lines)[at]);
  }
  return text;
}

inline std::string store(const Problem& problem, const Set& set, const ErrorBound& bound,
                         bool as_zeros) {
  std::string text;
  for (int bit = 0; bit < problem.space; ++bit) {
    text += fmt::format("(declare-const {} Bool)\n", bit_name(set, bit));
    if (as_zeros) text += fmt::format("(assert (not {}))\n", bit_name(set, bit));
  }
  for (int element = 0; element < problem.universe; ++element) {
    const int member = std::ranges::binary_search(set, element) ? 1 : 0;
    std::string wrong = weight_name(element, 1 - member);
    for (int bit = 0; bit < readable_bits(problem); ++bit) {
      wrong += fmt::format(" (ite {} {} {})", bit_name(set, bit),
                           weight_name(element, 2 + 2 * bit + member),
                           weight_name(element, 3 + 2 * bit - member));
    }
    text += fmt::format("(assert (<= (+ 0 {}) {}))\n", wrong,
                        bound.may_err(member == 1) ? "error" : "0");
  }
  return text;
}

/// SMT-LIB assertions in linear real arithmetic for "a randomized scheme with at most one probe has
/// the error `error`", which is a free constant. Throws TooLarge past the limits of a formula.
inline std::string one_probe_assertions(const Problem& problem, Errors kind,
                                        const Switches& switches, const StopToken& stop) {
  const double terms = static_cast<double>(count_sets(problem.universe, problem.capacity)) *
                       (problem.universe + 1.0) * (problem.space + 1.0);
  if (terms > limits::kRandomizedTerms) {
    throw TooLarge(fmt::format("the formula would have about {:.3g} terms, and its limit is {}",
                               terms, limits::kRandomizedTerms));
  }
  std::string text = "(declare-const error Real)\n(assert (>= error 0))\n";
  for (int element = 0; element < problem.universe; ++element) {
    std::string total;
    for (int tree = 0; tree < 2 + 2 * readable_bits(problem); ++tree) {
      stop.throw_if_requested();
      text += fmt::format("(declare-const {0} Real)\n(assert (>= {0} 0))\n",
                          weight_name(element, tree));
      total += " " + weight_name(element, tree);
    }
    text += fmt::format("(assert (= (+{}) 1))\n", total);
  }
  Set set;
  do {
    stop.throw_if_requested();
    text += store(problem, set, {0, kind}, set.empty() && switches.empty_zeros);
  } while (next_set(set, problem.universe, problem.capacity));
  return switches.double_lex && problem.capacity > 0 ? text + order_singletons(problem) : text;
}

/// The assertion that the error is at most `bound`, or below it.
inline std::string error_assertion(const Fraction& bound, bool strictly_below) {
  return fmt::format("(assert ({} error (/ {} {})))\n",
                     strictly_below ? "<" : "<=", bound.get_num().get_str(),
                     bound.get_den().get_str());
}

/// Assertions that fix every memory as `scheme` has it.
inline std::string memory_assertions(const RandomScheme& scheme) {
  std::string text;
  for (const auto& [set, memory] : scheme.memories) {
    for (int bit = 0; bit < scheme.claim.space; ++bit)
      text += fmt::format("(assert (= {} {}))\n", bit_name(set, bit), memory[bit]);
  }
  return text;
}

/// `assignment` gives a constant's value as text, or nothing if it is free.
inline RandomScheme scheme_from_assignment(
    const Problem& problem, Errors kind,
    const std::function<std::string(const std::string&)>& assignment) {
  const auto number = [&](const std::string& name) {
    return assignment(name).empty() ? Fraction(0) : Fraction(assignment(name));
  };
  RandomScheme scheme{problem, {number("error"), kind}};
  for (int element = 0; element < problem.universe; ++element) {
    RandomQuery& query = scheme.queries.emplace_back();
    for (int tree = 0; tree < 2 + 2 * readable_bits(problem); ++tree) {
      const Fraction weight = number(weight_name(element, tree));
      const int negated = tree % 2;
      if (weight != 0)
        query.push_back(
            {weight, tree < 2 ? constant_query(tree == 1)
                              : Query{{{tree / 2 - 1, negated, 1 - negated}}, Query::kFirstNode}});
    }
  }
  Set set;
  do {
    Memory memory(problem.space);
    for (int bit = 0; bit < problem.space; ++bit)
      memory[bit] = assignment(bit_name(set, bit)) == "true";
    scheme.memories.push_back({set, memory});
  } while (next_set(set, problem.universe, problem.capacity));
  return scheme;
}

}  // namespace bpds::encode
