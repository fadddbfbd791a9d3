// Monotonicity. A scheme stays one with fewer elements, a smaller capacity, more space or more
// probes, and a non-adaptive scheme is an adaptive one. So one scheme and one refutation bound the
// best value of a parameter from both sides.
#include "trusted/problem/monotone.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>

#include <fmt/format.h>

namespace bpds {

bool is_no_harder(const Problem& easy, const Problem& hard) {
  return easy.universe <= hard.universe && easy.capacity <= hard.capacity &&
         easy.space >= hard.space && easy.probes >= hard.probes &&
         (easy.adaptive || !hard.adaptive) && easy.decoders == hard.decoders;
}

std::optional<int> last_telling_value(const Problem& problem, Parameter parameter, int limit) {
  std::int64_t last = 0;
  switch (parameter) {
    case Parameter::kUniverse:
      if (problem.capacity > 0) return std::nullopt;
      last = 1;
      break;
    case Parameter::kCapacity:
      last = problem.universe;
      break;
    case Parameter::kProbes:
      last = problem.space;
      break;
    case Parameter::kSpace:
      last = std::int64_t{problem.universe} * narrowest_query(problem.decoders);
      // If the probes allow no query that reads a bit, the space makes no difference at all.
      if (widest_query(with_value(problem, parameter, INT32_MAX)).value_or(0) == 0)
        last = std::min<std::int64_t>(last, limit);
  }
  return last <= limit ? std::optional(static_cast<int>(last)) : std::nullopt;
}

Question largest_universe(const Problem& problem) {
  return {with_value(problem, Parameter::kUniverse, 0), Parameter::kUniverse};
}

Problem asked_at(const Question& question, const Problem& decided) {
  const auto& parameter = question.parameter;
  return parameter ? with_value(question.problem, *parameter, value_of(decided, *parameter))
                   : question.problem;
}

bool bears_on(const Question& question, const Problem& decided, Verdict verdict) {
  const Problem asked = asked_at(question, decided);
  return verdict == Verdict::kExists ? is_no_harder(asked, decided) : is_no_harder(decided, asked);
}

Conclusion conclude(const Question& question, std::optional<Problem> possible,
                    std::optional<Problem> impossible, int limit) {
  if (!question.parameter) {
    if (possible && is_no_harder(question.problem, *possible)) return {Verdict::kExists};
    if (impossible && is_no_harder(*impossible, question.problem)) return {Verdict::kImpossible};
    const Conclusion largest =
        conclude(largest_universe(question.problem), possible, impossible, limit);
    return {Verdict::kUnknown, largest.lower, largest.upper};
  }
  if (possible && !bears_on(question, *possible, Verdict::kExists)) possible.reset();
  if (impossible && !bears_on(question, *impossible, Verdict::kImpossible)) impossible.reset();
  const Parameter parameter = *question.parameter;
  const std::optional<int> last = last_telling_value(question.problem, parameter, limit);
  const auto value_in = [&](const Problem& problem) {
    return std::min(value_of(problem, parameter), last.value_or(limit));
  };
  const bool maximises = harder_step(parameter) > 0;
  // The best value that may have a scheme. Where no value is the last, none may be known.
  std::optional<int> hoped = maximises ? last : 0;
  if (impossible) hoped = value_in(*impossible) - harder_step(parameter);
  if (hoped && (*hoped < 0 || (last && *hoped > *last))) return {Verdict::kImpossible};

  Conclusion conclusion;
  auto& proved_end = maximises ? conclusion.lower : conclusion.upper;
  auto& hoped_end = maximises ? conclusion.upper : conclusion.lower;
  if (possible) proved_end = value_in(*possible);
  if (hoped && (impossible || parameter != Parameter::kUniverse))
    hoped_end = std::min(*hoped, limit);
  if (possible && proved_end == hoped) conclusion.verdict = Verdict::kExists;
  return conclusion;
}

std::string to_string(const Question& question) {
  const Problem& problem = question.problem;
  if (!question.parameter) return to_string(problem);
  const auto shown = [&](Parameter parameter) {
    return parameter == question.parameter ? "*" : std::to_string(value_of(problem, parameter));
  };
  const std::string whole = to_string(problem);
  return fmt::format("{}({},{};{},{}{}", whole.substr(0, whole.find('(')),
                     shown(Parameter::kUniverse), shown(Parameter::kCapacity),
                     shown(Parameter::kSpace), shown(Parameter::kProbes),
                     whole.substr(whole.find(')')));
}

}  // namespace bpds
