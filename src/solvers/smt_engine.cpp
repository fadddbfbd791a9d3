#include <z3++.h>

#include <map>

#include "core/errors.hpp"
#include "core/timing.hpp"
#include "encode/smt.hpp"
#include "solvers/engines.hpp"

namespace bpds::solvers {
namespace {

std::vector<Query> queries_of(const Problem& problem, const z3::model& model) {
  std::map<std::string, std::vector<bool>> values;
  for (unsigned index = 0; index < model.num_consts(); ++index) {
    const z3::func_decl constant = model.get_const_decl(index);
    const z3::expr value = model.get_const_interp(constant);
    if (!value.is_bv()) continue;
    const std::string digits = Z3_get_numeral_binary_string(value.ctx(), value);
    auto& bits = values[constant.name().str()];
    for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit)
      bits.push_back(*digit == '1');
  }
  return encode::queries_from_smt(problem, [&](const std::string& name) { return values[name]; });
}

}  // namespace

Finding decide_by_smt(const Problem& problem, const EngineOptions& options) {
  const Budget& budget = options.budget;
  budget.begin_stage("Z3 on " + to_string(problem));
  std::string script;
  encode::write_smt_assertions(problem, options.switches, [&](std::string_view text) {
    budget.require_running();
    script += text;
  });
  try {
    z3::context context;
    const Ticker interrupter(std::chrono::milliseconds(10), [&] {
      if (budget.stopped()) context.interrupt();
    });
    z3::solver solver(context, "QF_BV");
    solver.set("random_seed", options.seed);
    // Z3 would otherwise take over Ctrl-C while it runs.
    solver.set("ctrl_c", false);
    solver.from_string(script.c_str());
    const z3::check_result result = solver.check();
    budget.require_running();
    if (result == z3::unknown) throw Undecided("Z3 gave up: " + solver.reason_unknown());
    if (result == z3::unsat) return {};
    return {queries_of(problem, solver.get_model())};
  } catch (const z3::exception& error) {
    budget.require_running();
    throw Undecided(std::string("Z3 failed: ") + error.msg());
  }
}

std::string z3_version() { return Z3_get_full_version(); }

}  // namespace bpds::solvers
