#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#ifdef BPDS_HAS_CRYPTOMINISAT
#include <cryptominisat5/cryptominisat.h>
#endif

#include "support/backends/sat_solver.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::backends {

#ifdef BPDS_HAS_CRYPTOMINISAT
namespace {

class CryptoMiniSat : public SatSolver {
 public:
  explicit CryptoMiniSat(const SatSetup& setup) {
    if (setup.proof != nullptr) {
      solver_.set_frat(setup.proof);
      // Added variables and reasoning on parities would take the proof beyond unit propagation.
      solver_.set_no_bva();
      solver_.set_find_xors(false);
    }
    solver_.set_seed(setup.seed);
  }

  void add_clause(std::span<const encode::Literal> clause) override {
    solver_.add_clause(translate(clause));
  }

  bool solve(std::span<const encode::Literal> assumptions, const StopToken& stop) override {
    // Its own time limit counts CPU time, and a new call clears an earlier interrupt.
    const Ticker interrupter(std::chrono::milliseconds(10), [&] {
      if (stop.requested()) solver_.interrupt_asap();
    });
    const CMSat::lbool result = solver_.solve(&translate(assumptions));
    if (result != CMSat::l_Undef) return result == CMSat::l_True;
    stop.throw_if_requested();
    throw Undecided("CryptoMiniSat gave up");
  }

  bool is_true(encode::Literal literal) override {
    const auto& model = solver_.get_model();
    const auto variable = static_cast<std::size_t>(std::abs(literal) - 1);
    return (variable < model.size() && model[variable] == CMSat::l_True) == (literal > 0);
  }

  bool was_needed(encode::Literal assumption) override {
    return std::ranges::count(solver_.get_conflict(),
                              CMSat::Lit(std::abs(assumption) - 1, assumption > 0)) > 0;
  }

 private:
  const std::vector<CMSat::Lit>& translate(std::span<const encode::Literal> literals) {
    translated_.clear();
    for (const encode::Literal literal : literals) {
      const auto variable = static_cast<unsigned>(std::abs(literal));
      if (variable > solver_.nVars()) solver_.new_vars(variable - solver_.nVars());
      translated_.emplace_back(variable - 1, literal < 0);
    }
    return translated_;
  }

  CMSat::SATSolver solver_;
  std::vector<CMSat::Lit> translated_;
};

}  // namespace

std::unique_ptr<SatSolver> make_cryptominisat(const SatSetup& setup) {
  return std::make_unique<CryptoMiniSat>(setup);
}

std::optional<std::string> cryptominisat_version() { return CMSat::SATSolver::get_version(); }

#else

std::unique_ptr<SatSolver> make_cryptominisat(const SatSetup& /*setup*/) {
  require_cryptominisat();
  return nullptr;
}

std::optional<std::string> cryptominisat_version() { return std::nullopt; }

#endif

void require_cryptominisat() {
  if (!cryptominisat_version())
    throw InputError(
        "this build has no engine cms, as CryptoMiniSat was not found; use cadical, or install "
        "CryptoMiniSat 5 and build again");
}

}  // namespace bpds::backends
