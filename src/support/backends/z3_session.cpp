#include "support/backends/z3_session.hpp"

#include <chrono>
#include <optional>
#include <string>
#include <utility>

#include <z3++.h>

#include "support/backends/abandonable.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::backends {
namespace {

Z3Assignment values_of(const z3::model& assignment) {
  Z3Assignment values;
  for (unsigned index = 0; index < assignment.num_consts(); ++index) {
    const z3::func_decl constant = assignment.get_const_decl(index);
    const z3::expr value = assignment.get_const_interp(constant);
    const auto print = value.is_bv() ? Z3_get_numeral_binary_string : Z3_get_numeral_string;
    values[constant.name().str()] =
        value.is_numeral() ? print(value.ctx(), value) : value.to_string();
  }
  return values;
}

template <typename Solver>
std::optional<Z3Assignment> check(Solver& solver, const Z3Question& question) {
  solver.from_string(question.assertions.c_str());
  if constexpr (std::is_same_v<Solver, z3::optimize>)
    solver.minimize(solver.ctx().real_const(question.minimised));
  const z3::check_result result = solver.check();
  if (result == z3::unknown) throw z3::exception("it answered unknown");
  return result == z3::sat ? std::optional(values_of(solver.get_model())) : std::nullopt;
}

std::optional<Z3Assignment> run(const Z3Question& question, const StopToken& stop) {
  // A context remembers each define-fun and would apply it to a later formula, so none is reused.
  z3::context context;
  const Ticker interrupter(std::chrono::milliseconds(10), [&] {
    if (stop.requested()) context.interrupt();
  });
  if (question.minimised != nullptr) {
    z3::optimize optimiser(context);
    z3::params settings(context);
    settings.set("ctrl_c", false);
    optimiser.set(settings);
    return check(optimiser, question);
  }
  z3::solver solver(context, question.logic);
  solver.set("random_seed", question.seed);
  // Z3 would otherwise take over Ctrl-C while it runs.
  solver.set("ctrl_c", false);
  return check(solver, question);
}

}  // namespace

std::optional<Z3Assignment> ask_z3(const Z3Question& question, const StopToken& stop) {
  try {
    auto assignment = result_of_abandonable([=] { return run(question, stop); }, stop);
    stop.throw_if_requested();
    return assignment;
  } catch (const z3::exception& error) {
    stop.throw_if_requested();
    throw Undecided(std::string("Z3 gave up: ") + error.msg());
  }
}

std::string z3_version() { return Z3_get_full_version(); }

}  // namespace bpds::backends
