// Which formulas decide a problem.
//
// In the class `any`, a scheme for (U - 1, s - 1) gives one for (U, s). So a formula may assume
// that the smaller problem is impossible, and use the lemmas. If it is satisfiable, the assumption
// did not matter. If not, the smaller problem is next: either it has a scheme, which extends, or it
// is refuted in turn, and so on down to the counting bound. These are the links of the search's
// chain.
#include "solve/engines/sat/formula_plan.hpp"

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "solve/engines/exhaustive/chain.hpp"
#include "support/encode/dimacs.hpp"
#include "support/encode/fitted.hpp"
#include "support/util/writing.hpp"

namespace bpds::sat {

Derivation plan_formulas(const Problem& problem, const Switches& switches) {
  const encode::QueryTemplate within_limits(problem);
  Switches usable = switches;
  if (!switches.lemma_clauses) usable.pinned_bits = usable.degree = false;
  Derivation steps = exhaustive::diagonal_chain(problem, usable);
  for (RefutationStep& step : steps) {
    if (step.method != RefutationStep::Method::kSearch) continue;
    const std::string suffix =
        step.problem == problem ? "" : fmt::format("-{}", step.problem.space);
    step.method = RefutationStep::Method::kLrat;
    step.formula = "formula" + suffix + ".cnf";
    step.evidence = "proof" + suffix + ".lrat";
    step.switches = encode::fitted({step.problem, switches}).switches;
  }
  return steps;
}

Formula formula_for(const Problem& problem, const Switches& switches, std::optional<int> refuted) {
  const Derivation steps = plan_formulas(problem, switches);
  Formula formula = formula_of(steps.back());
  if (refuted) {
    formula.pinned_bit = switches.pinned_bits && problem.decoders == Decoders{};
    formula.degree = switches.degree ? problem.universe - *refuted + 1 : 0;
  } else if (steps.size() > 2) {
    formula.pinned_bit = false;
    formula.degree = 0;
  }
  return formula;
}

void write_formula(const RefutationStep& step, const std::filesystem::path& folder,
                   const StopToken& stop) {
  AtomicFile file(folder / step.formula);
  encode::write_dimacs(formula_of(step), [&](std::string_view text) {
    stop.throw_if_requested();
    file.write(text);
  });
  file.commit();
}

}  // namespace bpds::sat
