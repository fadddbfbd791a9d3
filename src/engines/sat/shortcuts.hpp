#pragma once

#include <deque>
#include <mutex>

#include "engines/sat/attempt.hpp"
#include "util/timing.hpp"

namespace bpds::sat {

/// Looks for a scheme in formulas that are easier than the problem's own, with a share of the time.
class Shortcuts {
 public:
  /// `steps` is the plan of the problem's refutation.
  Shortcuts(SolverMaker make, const Derivation& steps, EngineOptions options);

  /// Uses the time that is due, unless another thread is doing so. Gives a scheme for the whole
  /// problem.
  Family take_turn();

 private:
  struct Candidate {
    Formula formula;
    /// The order of the rotation that the scheme must have. 1 demands nothing.
    int order;
    double seconds;
  };

  Family attempt(const Candidate& candidate, const StopToken& turn);

  SolverMaker make_;
  Problem whole_;
  EngineOptions options_;
  std::mutex mutex_;
  std::deque<Candidate> candidates_;
  Clock::time_point start_ = Clock::now();
  double used_ = 0;
};

}  // namespace bpds::sat
