// A problem's parameters by name, and its texts.
#include "trusted/problem/problem.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "trusted/problem/query.hpp"
#include "trusted/util/colour.hpp"

namespace bpds {
namespace {

int& field(Problem& problem, Parameter parameter) {
  switch (parameter) {
    case Parameter::kUniverse:
      return problem.universe;
    case Parameter::kCapacity:
      return problem.capacity;
    case Parameter::kSpace:
      return problem.space;
    default:
      return problem.probes;
  }
}

}  // namespace

Problem normalised(Problem problem) {
  problem.capacity = std::min(problem.capacity, problem.universe);
  problem.probes = std::min(problem.probes, problem.space);
  return problem;
}

int value_of(Problem problem, Parameter parameter) { return field(problem, parameter); }

Problem with_value(Problem problem, Parameter parameter, int value) {
  field(problem, parameter) = value;
  return problem;
}

int harder_step(Parameter parameter) {
  return parameter == Parameter::kUniverse || parameter == Parameter::kCapacity ? 1 : -1;
}

std::string to_string(const Problem& problem) {
  std::string text = fmt::format("{} ({},{};{},{})", problem.adaptive ? "adaptive" : "non-adaptive",
                                 problem.universe, problem.capacity, problem.space, problem.probes);
  if (problem.decoders != Decoders{}) text += " with decoders " + to_string(problem.decoders);
  return text;
}

std::string_view to_string(Verdict verdict) {
  switch (verdict) {
    case Verdict::kExists:
      return "exists";
    case Verdict::kImpossible:
      return "impossible";
    default:
      return "unknown";
  }
}

std::string_view to_string(Parameter parameter) {
  switch (parameter) {
    case Parameter::kUniverse:
      return "universe";
    case Parameter::kCapacity:
      return "capacity";
    case Parameter::kSpace:
      return "space";
    default:
      return "probes";
  }
}

std::optional<Parameter> parameter_named(std::string_view name) {
  for (const auto parameter :
       {Parameter::kUniverse, Parameter::kCapacity, Parameter::kSpace, Parameter::kProbes}) {
    if (to_string(parameter) == name) return parameter;
  }
  return std::nullopt;
}

std::optional<int> widest_query(const Problem& problem) {
  const int probes = std::min(problem.probes, problem.space);
  const auto if_it_fits = [&](int bits, int depth) {
    const bool fits = bits <= problem.space && (problem.adaptive ? depth : bits) <= probes;
    return fits ? std::optional(bits) : std::nullopt;
  };
  const Decoders& decoders = problem.decoders;
  if (decoders.kind == Decoders::Kind::kThreeTable) return if_it_fits(3, 2);
  if (decoders.kind == Decoders::Kind::kTable) {
    return if_it_fits(decoders.inputs, shallowest_query(decoders.table, decoders.inputs).depth());
  }
  // A counting query needs as many adaptive probes as it has bits (docs/reference/model.md).
  if (counts_ones(decoders) || !problem.adaptive) return probes;
  return probes > 30 ? problem.space : std::min(problem.space, (1 << probes) - 1);
}

std::string coloured(Verdict verdict) {
  return coloured(to_string(verdict), std::array{Colour::kGreen, Colour::kCyan, Colour::kYellow}.at(
                                          static_cast<int>(verdict)));
}

}  // namespace bpds
