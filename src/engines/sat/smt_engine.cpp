// The engine `z3`: solve the bit-vector formula of encode/smt.hpp.
#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "encode/smt.hpp"
#include "engines/sat/formula_engines.hpp"
#include "engines/sat/z3_session.hpp"

namespace bpds::sat {

EngineResult decide_by_z3(const Problem& problem, const EngineOptions& options) {
  options.stop.begin_stage("Z3 on " + to_string(problem));
  std::string script;
  encode::write_smt_assertions(problem, options.switches, [&](std::string_view text) {
    options.stop.throw_if_requested();
    script += text;
  });
  auto assignment = ask_z3({script, "QF_BV", options.seed}, options.stop);
  if (!assignment) return {};
  return {encode::queries_from_smt(problem, [&](const std::string& name) {
    const std::string& digits = (*assignment)[name];
    std::vector<bool> bits(digits.size());
    std::transform(digits.rbegin(), digits.rend(), bits.begin(),
                   [](char digit) { return digit == '1'; });
    return bits;
  })};
}

}  // namespace bpds::sat
