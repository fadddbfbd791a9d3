#include "solvers/z3_session.hpp"

#include <z3++.h>

#include <mutex>
#include <utility>

#include "core/errors.hpp"
#include "core/timing.hpp"

namespace bpds::solvers {
namespace {

/// Making a context takes longer than solving a small formula, so one that ended well is kept.
std::unique_ptr<z3::context> swap_spare_context(std::unique_ptr<z3::context> context) {
  static std::mutex mutex;
  static std::unique_ptr<z3::context> spare;
  const std::scoped_lock lock(mutex);
  return std::exchange(spare, std::move(context));
}

Z3Model values_of(const z3::model& model) {
  Z3Model values;
  for (unsigned index = 0; index < model.num_consts(); ++index) {
    const z3::func_decl constant = model.get_const_decl(index);
    const z3::expr value = model.get_const_interp(constant);
    const auto print = value.is_bv() ? Z3_get_numeral_binary_string : Z3_get_numeral_string;
    values[constant.name().str()] =
        value.is_numeral() ? print(value.ctx(), value) : value.to_string();
  }
  return values;
}

std::optional<Z3Model> run(z3::context& context, const std::string& assertions, const char* logic,
                           std::uint32_t seed, const Budget& budget) {
  const Ticker interrupter(std::chrono::milliseconds(10), [&] {
    if (budget.stopped()) context.interrupt();
  });
  z3::solver solver(context, logic);
  solver.set("random_seed", seed);
  // Z3 would otherwise take over Ctrl-C while it runs.
  solver.set("ctrl_c", false);
  solver.from_string(assertions.c_str());
  const z3::check_result result = solver.check();
  if (result == z3::unknown) throw z3::exception(solver.reason_unknown().c_str());
  return result == z3::sat ? std::optional(values_of(solver.get_model())) : std::nullopt;
}

}  // namespace

std::optional<Z3Model> solve_with_z3(const std::string& assertions, const char* logic,
                                     std::uint32_t seed, const Budget& budget) {
  auto context = swap_spare_context(nullptr);
  try {
    if (!context) context = std::make_unique<z3::context>();
    auto model = run(*context, assertions, logic, seed, budget);
    budget.require_running();
    swap_spare_context(std::move(context));
    return model;
  } catch (const z3::exception& error) {
    budget.require_running();
    throw Undecided(std::string("Z3 gave up: ") + error.msg());
  }
}

std::string z3_version() { return Z3_get_full_version(); }

}  // namespace bpds::solvers
