#pragma once

#include <optional>
#include <string>

#include "solve/solve.hpp"
#include "trusted/problem/randomized.hpp"

namespace bpds::solve {

struct RandomAnswer {
  Problem problem;
  Errors kind = Errors::kBoth;
  /// The error that was asked for. Without one, the least is sought.
  std::optional<Fraction> asked = {};
  Verdict verdict = Verdict::kUnknown;
  /// The best scheme found, accepted by the checker. Its error is the one that was measured.
  std::optional<RandomScheme> scheme = {};
  /// A script that Z3 found unsatisfiable: no scheme has the asked error, or less than `scheme`
  /// has.
  std::optional<std::string> refuted_script = {};
  std::string reason = {};
  double seconds = 0;
};

/// For schemes with at most one probe. Like decide(), it reports limits as the verdict unknown.
RandomAnswer decide_randomized(const Problem& problem, Errors kind,
                               const std::optional<Fraction>& error, const Options& options);

}  // namespace bpds::solve
