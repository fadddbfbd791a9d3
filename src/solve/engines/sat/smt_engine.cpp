// The engine `z3`: solve the formulas of the plan as bit-vector formulas, from the largest down.
#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "solve/engines/sat/formula_engines.hpp"
#include "solve/engines/sat/formula_plan.hpp"
#include "support/backends/z3_session.hpp"
#include "support/encode/smt.hpp"
#include "support/problem/queries.hpp"

namespace bpds::sat {

namespace {

std::optional<Queries> solve_by_z3(const Formula& formula, const EngineOptions& options) {
  const Problem& problem = formula.problem;
  options.stop.progress().begin_stage("Z3 on " + to_string(problem));
  std::string script;
  encode::write_smt_assertions(formula, [&](std::string_view text) {
    options.stop.throw_if_requested();
    script += text;
  });
  auto assignment = backends::ask_z3({script, "QF_BV", options.seed}, options.stop);
  if (!assignment) return std::nullopt;
  return encode::queries_from_smt(problem, [&](const std::string& name) {
    const std::string& digits = (*assignment)[name];
    std::vector<bool> bits(digits.size());
    std::transform(digits.rbegin(), digits.rend(), bits.begin(),
                   [](char digit) { return digit == '1'; });
    return bits;
  });
}

}  // namespace

Decider start_z3(const Problem& problem, const EngineOptions& options) {
  return [=](const StopToken& /*turn*/) -> EngineResult {
    const Derivation steps = plan_formulas(problem, options.switches);
    for (auto step = steps.rbegin(); step != steps.rend() && has_formula(*step); ++step) {
      if (auto queries = solve_by_z3(formula_of(*step), options))
        return {with_private_bits(std::move(*queries), step->problem.space, problem.space)};
    }
    return {};
  };
}

}  // namespace bpds::sat
