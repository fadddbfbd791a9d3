#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "encode/smt.hpp"
#include "solvers/engines.hpp"
#include "solvers/z3_session.hpp"

namespace bpds::solvers {

Finding decide_by_smt(const Problem& problem, const EngineOptions& options) {
  options.budget.begin_stage("Z3 on " + to_string(problem));
  std::string script;
  encode::write_smt_assertions(problem, options.switches, [&](std::string_view text) {
    options.budget.require_running();
    script += text;
  });
  auto model = ask_z3({script, "QF_BV", options.seed}, options.budget);
  if (!model) return {};
  return {encode::queries_from_smt(problem, [&](const std::string& name) {
    const std::string& digits = (*model)[name];
    std::vector<bool> bits(digits.size());
    std::transform(digits.rbegin(), digits.rend(), bits.begin(),
                   [](char digit) { return digit == '1'; });
    return bits;
  })};
}

}  // namespace bpds::solvers
