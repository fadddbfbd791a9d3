// Decides randomized schemes with one probe, through Z3. Each scheme is checked in exact fractions.
// That there is none rests on Z3 alone.
#include "solve/randomized.hpp"

#include <optional>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "support/backends/z3_session.hpp"
#include "support/encode/randomized.hpp"
#include "trusted/checker/randomized_check.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::solve {
namespace {

class OneProbeSolver {
 public:
  OneProbeSolver(RandomAnswer& answer, const Options& options)
      : answer_(answer),
        options_(options),
        formula_(encode::one_probe_assertions(answer.problem, answer.kind, options.switches,
                                              options.stop)) {}

  /// Records a scheme within the bound, or the script that has no assignment.
  bool find(const Fraction& bound, bool strictly_below) {
    options_.stop.progress().begin_stage(
        fmt::format("Z3 on an error {} {}", strictly_below ? "below" : "of", bound.get_str()));
    const std::string assertions = formula_ + encode::error_assertion(bound, strictly_below);
    if (solve(assertions, nullptr)) {
      if (strictly_below ? error() >= bound : error() > bound)
        throw InvalidEvidence("its error is too large");
      return true;
    }
    answer_.refuted_script = fmt::format(
        "; bpds: unsatisfiable exactly when no one-probe scheme for {} has an error {} "
        "{}\n(set-logic QF_LRA)\n{}(check-sat)\n",
        to_string(answer_.problem), strictly_below ? "below" : "of at most",
        to_string(ErrorBound{bound, answer_.kind}).substr(6), assertions);
    return false;
  }

  /// With the memories fixed, the best weights are a linear program. As there are finitely many
  /// choices of memories, improving and then asking for less comes to an end.
  void minimise() {
    for (bool found = find(1, false); found; found = error() > 0 && find(error(), true)) {
      solve(formula_ + encode::memory_assertions(*answer_.scheme) +
                encode::error_assertion(error(), false),
            "error");
    }
  }

 private:
  [[nodiscard]] Fraction error() const { return answer_.scheme->error.most; }

  bool solve(const std::string& assertions, const char* minimised) {
    auto assignment =
        backends::ask_z3({assertions, "QF_LRA", options_.seed, minimised}, options_.stop);
    if (!assignment) return false;
    RandomScheme scheme = encode::scheme_from_assignment(
        answer_.problem, answer_.kind,
        [&](const std::string& name) { return (*assignment)[name]; });
    checker::WorstError worst;
    if (const auto flaw = checker::find_flaw(scheme, worst, options_.stop))
      throw InvalidEvidence(flaw->reason);
    scheme.error.most = worst.error;
    answer_.scheme = std::move(scheme);
    return true;
  }

  RandomAnswer& answer_;
  const Options& options_;
  std::string formula_;
};

}  // namespace

RandomAnswer decide_randomized(const Problem& problem, Errors kind,
                               const std::optional<Fraction>& error, const Options& options) {
  if (normalised(problem).probes > 1)
    throw InputError("-q (--probes): randomized schemes are decided for one probe only");
  if (problem.decoders != Decoders{})
    throw InputError("--decoders: a randomized query may be any distribution over trees");
  engines::require_ability(options.engine, engines::EngineInfo::kDecidesRandomized,
                           "decide randomized schemes");
  const auto start = Clock::now();
  RandomAnswer answer{problem, kind, error};
  const auto failure = failure_of(options.stop, [&] {
    OneProbeSolver solver(answer, options);
    if (error) {
      solver.find(*error, false);
    } else {
      solver.minimise();
    }
  });
  if (!failure) answer.verdict = answer.scheme ? Verdict::kExists : Verdict::kImpossible;
  if (answer.refuted_script) {
    answer.reason =
        fmt::format("that no scheme {} rests on Z3 alone; --certificate exports its formula",
                    error ? "exists" : "errs less");
  }
  answer.reason = failure.value_or(answer.reason);
  answer.seconds = seconds_since(start);
  return answer;
}

}  // namespace bpds::solve
