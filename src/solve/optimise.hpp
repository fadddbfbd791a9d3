#pragma once

#include <functional>
#include <optional>
#include <string>

#include "solve/solve.hpp"
#include "trusted/problem/monotone.hpp"

namespace bpds::solve {

/// What is proved about the best value of one parameter: the largest universe or capacity, or the
/// least space or number of probes.
struct Optimum : Conclusion {
  Parameter parameter;
  /// As asked.
  Problem problem;
  /// The hardest problem with a scheme, and the easiest without one, as far as they were found.
  std::optional<Answer> possible = {};
  std::optional<Answer> impossible = {};
  std::string reason = {};
  double seconds = 0;
};

/// How the reason starts if more time would not help.
inline constexpr const char* kNoEngineNarrows = "no engine can narrow this interval, as ";

/// The value that `problem` has for `parameter` is ignored. `on_answer` gets each answer that
/// narrows the interval, at once.
Optimum optimise(const Problem& problem, Parameter parameter, const Options& options,
                 const std::function<void(const Answer&)>& on_answer = {});

}  // namespace bpds::solve
