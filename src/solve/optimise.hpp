#pragma once

#include <functional>
#include <optional>
#include <string>

#include "problem/monotone.hpp"
#include "solve/solve.hpp"

namespace bpds::solve {

/// What is proved about the best value of one parameter: the largest universe or capacity, or the
/// least space or number of probes.
struct Optimum : Conclusion {
  Parameter parameter;
  /// The hardest problem with a scheme, and the easiest without one, as far as they were found.
  std::optional<Answer> possible = {};
  std::optional<Answer> impossible = {};
  std::string reason = {};
  double seconds = 0;
};

using Decider = std::function<Answer(const Problem&, const Options&)>;

/// The value that `problem` has for `parameter` is ignored. When one step takes more than
/// `patience` seconds, the far end of the interval gets a few short tries first, so that a time-out
/// still leaves a useful interval.
Optimum optimise(const Problem& problem, Parameter parameter, const Options& options,
                 const Decider& decider = decide, double patience = 2);

}  // namespace bpds::solve
