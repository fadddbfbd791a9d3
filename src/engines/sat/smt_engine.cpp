// The engine `z3`: solve the formulas of the plan as bit-vector formulas, from the largest down.
#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "encode/smt.hpp"
#include "engines/sat/formula_engines.hpp"
#include "engines/sat/formula_plan.hpp"
#include "engines/sat/z3_session.hpp"

namespace bpds::sat {

namespace {

Family solve_by_z3(const Formula& formula, const EngineOptions& options) {
  const Problem& problem = formula.problem;
  options.stop.begin_stage("Z3 on " + to_string(problem));
  std::string script;
  encode::write_smt_assertions(formula, [&](std::string_view text) {
    options.stop.throw_if_requested();
    script += text;
  });
  auto assignment = ask_z3({script, "QF_BV", options.seed}, options.stop);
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

EngineResult decide_by_z3(const Problem& problem, const EngineOptions& options) {
  const Derivation steps = plan_formulas(problem, options.switches);
  for (auto step = steps.rbegin(); step != steps.rend() && has_formula(*step); ++step) {
    if (Family family = solve_by_z3(formula_of(*step), options))
      return {extended(std::move(family), step->problem, problem)};
  }
  return {};
}

}  // namespace bpds::sat
