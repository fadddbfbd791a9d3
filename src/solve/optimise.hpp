#pragma once

#include "solve/solve.hpp"

namespace bpds::solve {

/// What is proved about the best value of one parameter: the largest universe or capacity, or the
/// least space or number of probes.
struct Optimum {
  Parameter parameter;
  /// The hardest problem with a scheme, and the easiest without one, as far as they were found.
  std::optional<Answer> possible = {};
  std::optional<Answer> impossible = {};
  /// The interval of the best value. An end is missing if nothing bounds it, and both are if no
  /// value has a scheme.
  std::optional<int> lower = {};
  std::optional<int> upper = {};
  /// Exists if the best value is known or there is no limit to it, and impossible if no value
  /// works.
  Verdict verdict = Verdict::kUnknown;
  std::string reason = {};
  double seconds = 0;
};

/// The value that `problem` has for `parameter` is ignored.
Optimum optimise(const Problem& problem, Parameter parameter, const Options& options);

}  // namespace bpds::solve
